using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Plates.Models;

/// <summary>Where a support or a load acts.</summary>
public abstract record Place
{
    private protected Place()
    {
    }
}

/// <summary>
/// The boundary edges that carry one of the names. <see cref="Where"/> is asked at the middle of each mesh edge, so the
/// mesh needs a vertex wherever it switches.
/// </summary>
public sealed record OnEdges(IReadOnlyList<string> Names, Func<Point, bool>? Where = null) : Place
{
    public OnEdges(string name)
        : this([name])
    {
    }

    internal bool Has(MeshEdge edge) =>
        edge.IsBoundary && edge.Names.Any(Names.Contains) && (Where?.Invoke(edge.Curve.At(0.5)) ?? true);

    internal List<int> EdgesOf(Mesh mesh)
    {
        if (Names.FirstOrDefault(name => !mesh.EdgeNames.Contains(name)) is { } unknown)
        {
            throw new PlateException($"The plate has no edge '{unknown}'. Its edges are {string.Join(", ", mesh.EdgeNames)}.");
        }

        var edges = new List<int>();
        for (int index = 0; index < mesh.Edges.Count; index++)
        {
            if (Has(mesh.Edges[index]))
            {
                edges.Add(index);
            }
        }

        if (edges.Count == 0)
        {
            throw new PlateException(
                $"The 'where' condition holds nowhere on {string.Join(", ", Names)}. Widen it, or use 'at'.");
        }

        return edges;
    }
}

/// <summary>One point, which must be a vertex of the mesh.</summary>
public sealed record AtPoint(Point Point) : Place
{
    /// <summary>A point that was typed with few digits may miss its vertex by this share of the plate's size.</summary>
    private const double Reach = 2e-6;

    private const double SmoothCosine = 1 - 1e-6;

    internal int VertexOf(Mesh mesh)
    {
        int nearest = Enumerable.Range(0, mesh.Vertices.Count).MinBy(vertex => (mesh.Vertices[vertex] - Point).Length);
        return (mesh.Vertices[nearest] - Point).Length <= Reach * mesh.Bounds.Diagonal
            ? nearest
            : throw new PlateException($"The mesh has no vertex at {Point}. The nearest is at {mesh.Vertices[nearest]}.");
    }

    /// <summary>The component's direction here. One that follows an edge needs a smooth edge through the point.</summary>
    internal ComponentDirection DirectionOf(Component component, Mesh mesh)
    {
        if (!ComponentDirection.FollowsEdge(component))
        {
            return ComponentDirection.Of(component, default);
        }

        int vertex = VertexOf(mesh);
        var tangents = mesh.Edges
            .Where(edge => edge.IsBoundary && (edge.Start == vertex || edge.End == vertex))
            .Select(edge => edge.Curve.Derivative(edge.Start == vertex ? 0 : 1).Unit)
            .ToList();
        bool isSmooth = tangents.Count == 2 && tangents[0].Dot(tangents[1]) > SmoothCosine;
        if (!isSmooth)
        {
            throw new PlateException($"{Point} is not on a smooth edge, so it has no normal or tangent. Use x and y components.");
        }

        return ComponentDirection.Of(component, tangents[0]);
    }
}
