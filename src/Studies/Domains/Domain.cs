using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Files;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Studies.Domains;

/// <summary>The part of the plane that a plate covers, however the study gives it. Compared by value.</summary>
internal abstract record Domain
{
    /// <summary>The outline's bounding box.</summary>
    public abstract Box Bounds { get; }

    /// <summary>The boundary's curves that carry one of the names, each with the plate on its left.</summary>
    public abstract IReadOnlyList<Curve> Edges(IReadOnlyList<string> names);

    /// <summary>All of the boundary's curves, with their names.</summary>
    public abstract IReadOnlyList<MeshEdge> BoundaryEdges();

    /// <exception cref="GeometryException">The settings make no mesh.</exception>
    public abstract Mesh Mesh(MeshSettings settings);
}

internal sealed record ShapeDomain(Region Region) : Domain
{
    public override Box Bounds => Region.Bounds;

    public override IReadOnlyList<Curve> Edges(IReadOnlyList<string> names) => Region.Edges(names);

    public override IReadOnlyList<MeshEdge> BoundaryEdges() => Region.BoundaryEdges();

    public override Mesh Mesh(MeshSettings settings) => Mesher.Build(Region, settings);
}

/// <summary>A file's mesh is used as it is, but for the vertices that supports and loads need.</summary>
internal sealed record FileDomain(MeshFile File) : Domain
{
    public override Box Bounds => File.Mesh.Bounds;

    public override IReadOnlyList<Curve> Edges(IReadOnlyList<string> names)
    {
        var known = File.Mesh.EdgeNames;
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new GeometryException($"The plate has no edge '{unknown}'. Its edges are {string.Join(", ", known)}.");
        }

        return [.. File.Mesh.Edges.Where(edge => edge.Names.Any(names.Contains)).Select(edge => edge.Curve)];
    }

    public override IReadOnlyList<MeshEdge> BoundaryEdges() => [.. File.Mesh.Edges.Where(edge => edge.IsBoundary)];

    public override Mesh Mesh(MeshSettings settings) =>
        settings.RequiredVertices.Aggregate(File.Mesh, VertexInsertion.WithVertex);
}
