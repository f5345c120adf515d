using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshes;

/// <summary>Gives a finished mesh the vertices that point supports, point loads and the ends of stretches need.</summary>
public static class VertexInsertion
{
    /// <summary>An inner edge is bent to a point that is nearer than this share of its length, which spares a sliver.</summary>
    private const double Near = 0.02;

    private const int Samples = 8;

    /// <summary>A point on an edge divides it. One inside a cell divides that into a fan.</summary>
    /// <exception cref="GeometryException">The point is off the plate, or cannot see all of its cell.</exception>
    public static Mesh WithVertex(this Mesh mesh, Point point)
    {
        var reach = Tolerances.Typed(mesh.Bounds);
        if (mesh.VertexAt(point) is not null)
        {
            return mesh;
        }

        var (number, edge) = mesh.Edges.Index().MinBy(edge => edge.Item.Curve.DistanceTo(point));
        var (distance, at) = (edge.Curve.DistanceTo(point), edge.Curve.Nearest(point));
        if (distance <= reach || (!edge.IsBoundary && distance <= Near * Math.Min(at, 1 - at) * edge.Curve.Length))
        {
            return Divided(mesh, number, at, edge.IsBoundary ? edge.Curve.At(at) : point);
        }

        return mesh.CellsAt(point) is [var cell, ..]
            ? Fanned(mesh, cell, point)
            : throw new GeometryException($"{point} is not on the plate. The nearest point that is, is {edge.Curve.At(at)}.");
    }

    private static Mesh Divided(Mesh mesh, int number, double at, Point point)
    {
        var (edge, vertex, added) = (mesh.Edges[number], mesh.Vertices.Count, mesh.Edges.Count);
        List<MeshEdge> edges =
            [.. mesh.Edges, edge with { Start = vertex, Curve = edge.Curve.Part(at, 1).Pinned(point, edge.Curve.End) }];
        edges[number] = edge with { End = vertex, Curve = edge.Curve.Part(0, at).Pinned(edge.Curve.Start, point) };
        CellSide[] Parts(CellSide side) =>
            side.Edge != number ? [side] : side.IsReversed ? [side with { Edge = added }, side]
                : [side, side with { Edge = added }];
        return new Mesh([.. mesh.Vertices, point], edges, [.. mesh.Cells.Select(cell => cell.SelectMany(Parts).ToArray())]);
    }

    private static Mesh Fanned(Mesh mesh, int cell, Point point)
    {
        var (sides, outline, firstSpoke) = (mesh.Cells[cell], mesh.Outline(cell), mesh.Edges.Count);
        if (outline.Any(curve => Enumerable.Range(0, Samples + 1).Select(step => (double)step / Samples)
            .Any(t => curve.Tangent(t).Cross(point - curve.At(t)) <= Tolerances.Typed(mesh.Bounds))))
        {
            throw new GeometryException(
                $"The mesh has no node at {point}, and its cell there is not convex enough to be given one. "
                + $"Use a node, such as {outline.Select(curve => curve.Start).MinBy(point.DistanceTo)}.");
        }

        var spokes = sides.Select(side => side.IsReversed ? mesh.Edges[side.Edge].End : mesh.Edges[side.Edge].Start)
            .Select(corner => new MeshEdge(mesh.Vertices.Count, corner, new Line(point, mesh.Vertices[corner]), []));
        var fan = sides.Select((side, index) =>
            new CellSide[] { new(firstSpoke + index, false), side, new(firstSpoke + (index + 1) % sides.Count, true) });
        return new Mesh(
            [.. mesh.Vertices, point], [.. mesh.Edges, .. spokes], [.. mesh.Cells.Where((_, index) => index != cell), .. fan]);
    }
}
