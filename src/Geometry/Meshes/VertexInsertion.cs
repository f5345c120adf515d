using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshes;

/// <summary>Gives a finished mesh the vertices that point supports, point loads and partial edges need.</summary>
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
        var distance = edge.Curve.DistanceTo(point);
        var at = edge.Curve.Nearest(point);
        var isWorthBending = !edge.IsBoundary && distance <= Near * Math.Min(at, 1 - at) * edge.Curve.Length;
        if (distance <= reach || isWorthBending)
        {
            return Divided(mesh, number, at, edge.IsBoundary ? edge.Curve.At(at) : point);
        }

        return mesh.CellsAt(point) is [var cell, ..]
            ? Fanned(mesh, cell, point)
            : throw new GeometryException($"{point} is not on the plate. The nearest point that is, is {edge.Curve.At(at)}.");
    }

    private static Mesh Divided(Mesh mesh, int number, double at, Point point)
    {
        var edge = mesh.Edges[number];
        var vertex = mesh.Vertices.Count;
        List<MeshEdge> edges = [.. mesh.Edges];
        edges[number] = edge with { End = vertex, Curve = edge.Curve.Part(0, at).WithEnds(edge.Curve.Start, point) };
        edges.Add(edge with { Start = vertex, Curve = edge.Curve.Part(at, 1).WithEnds(point, edge.Curve.End) });
        return new Mesh([.. mesh.Vertices, point], edges, [.. mesh.Cells.Select(cell => cell.SelectMany(Parts).ToArray())]);

        CellSide[] Parts(CellSide side)
        {
            if (side.Edge != number)
            {
                return [side];
            }

            var added = side with { Edge = edges.Count - 1 };
            return side.IsReversed ? [added, side] : [side, added];
        }
    }

    private static Mesh Fanned(Mesh mesh, int cell, Point point)
    {
        var outline = mesh.Outline(cell);
        if (outline.Any(curve => FacesAway(curve, point, Tolerances.Typed(mesh.Bounds))))
        {
            throw new GeometryException(
                $"The mesh has no node at {point}, and its cell there is not convex enough to be given one. "
                + $"Use a node, such as {outline.Select(curve => curve.Start).MinBy(point.DistanceTo)}.");
        }

        List<MeshEdge> edges = [.. mesh.Edges];
        List<IReadOnlyList<CellSide>> cells = [.. mesh.Cells];
        cells.RemoveAt(cell);
        var sides = mesh.Cells[cell];
        foreach (var (index, side) in sides.Index())
        {
            var corner = mesh.StartOf(side);
            edges.Add(new MeshEdge(mesh.Vertices.Count, corner, new Line(point, mesh.Vertices[corner]), []));
            var outwards = new CellSide(mesh.Edges.Count + index, IsReversed: false);
            var inwards = new CellSide(mesh.Edges.Count + (index + 1) % sides.Count, IsReversed: true);
            cells.Add([outwards, side, inwards]);
        }

        return new Mesh([.. mesh.Vertices, point], edges, cells);
    }

    /// <summary>Whether the point is not clearly to the left of all of the curve's tangents.</summary>
    private static bool FacesAway(Curve curve, Point point, double tolerance)
    {
        var parameters = Enumerable.Range(0, Samples + 1).Select(step => (double)step / Samples);
        return parameters.Any(t => curve.Tangent(t).Cross(point - curve.At(t)) <= tolerance);
    }
}
