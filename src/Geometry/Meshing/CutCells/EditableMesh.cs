using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>A mesh that can still be edited.</summary>
internal sealed class EditableMesh(Boundary boundary, List<EditableCell> cells, List<EditableVertex> vertices)
{
    public Boundary Boundary { get; } = boundary;

    public List<EditableCell> Cells { get; } = cells;

    public List<EditableVertex> Vertices { get; } = vertices;

    /// <summary>The curve that an edge should have, after a change to its ends or its interval.</summary>
    public Curve CurveOf(EditableEdge edge) => edge.IsBoundary
        ? edge.Interval.Of(Boundary.Curves[edge.Interval.Source]).WithEnds(edge.Start.Point, edge.End.Point)
        : new Line(edge.Start.Point, edge.End.Point);

    /// <summary>The two boundary edges at a vertex as one interval, unless it is a corner of the plate.</summary>
    public CurveInterval? IntervalThrough(EditableVertex vertex)
    {
        if (vertex.Edges.FindAll(edge => edge.IsBoundary) is not [var a, var b])
        {
            return null;
        }

        var (before, after) = a.End == vertex ? (a, b) : (b, a);
        return before.Interval.Joined(after.Interval, Boundary.Curves[before.Interval.Source]);
    }

    /// <summary>Removes the vertices that only interrupt a straight edge or a smooth side of the plate.</summary>
    public void DropRedundantVertices()
    {
        foreach (var vertex in Vertices)
        {
            if (vertex is { IsFixed: false, Edges: [var a, var b] } && a.Opposite(vertex) != b.Opposite(vertex))
            {
                var (kept, dropped) = a.End == vertex ? (a, b) : (b, a);
                JoinIfSmooth(vertex, kept, dropped);
            }
        }
    }

    public Mesh ToMesh()
    {
        var points = new List<Point>();
        var edges = new List<MeshEdge>();
        var vertexNumbers = new Dictionary<EditableVertex, int>();
        var edgeNumbers = new Dictionary<EditableEdge, int>();
        var loops = new List<CellSide[]>();
        var sides = new List<CellSide>();
        foreach (var cell in Cells.Where(cell => cell.Edges.Count > 0))
        {
            sides.Clear();
            foreach (var edge in cell.Edges)
            {
                if (edge.IsBoundary)
                {
                    AddBoundary(edge, cell);
                    continue;
                }

                if (edgeNumbers.TryAdd(edge, edges.Count))
                {
                    edges.Add(new MeshEdge(Number(edge.Start), Number(edge.End), edge.Curve, []));
                }

                sides.Add(new CellSide(edgeNumbers[edge], IsReversed: edge.Left != cell));
            }

            loops.Add([.. sides]);
        }

        return new Mesh(points, edges, loops);

        int Number(EditableVertex vertex)
        {
            if (vertexNumbers.TryAdd(vertex, points.Count))
            {
                points.Add(vertex.Point);
            }

            return vertexNumbers[vertex];
        }

        int Add(Point point)
        {
            points.Add(point);
            return points.Count - 1;
        }

        void AddBoundary(EditableEdge edge, EditableCell cell)
        {
            var parts = Parts(edge, cell);
            var start = Number(edge.Start);
            foreach (var part in parts)
            {
                var end = part == parts[^1] ? Number(edge.End) : Add(part.End);
                sides.Add(new CellSide(edges.Count, IsReversed: false));
                edges.Add(new MeshEdge(start, end, part, Boundary.Sides[edge.Interval.Source].Names));
                start = end;
            }
        }
    }

    /// <summary>A boundary edge in parts that turn by a right angle at most, and give its cell a third vertex.</summary>
    private static List<Curve> Parts(EditableEdge edge, EditableCell cell)
    {
        var needsVertex = cell.Edges.Count == 2 && cell.Edges.TrueForAll(side => Split(side).Count == 1);
        return needsVertex && !edge.Curve.IsStraight ? [.. edge.Curve.Halves()] : Split(edge);

        static List<Curve> Split(EditableEdge side) => Turns.Split(side.Curve, Turns.Quarter).ConvertAll(part => part.Curve);
    }

    private void JoinIfSmooth(EditableVertex vertex, EditableEdge kept, EditableEdge dropped)
    {
        var far = dropped.Opposite(vertex);
        if (kept.IsBoundary)
        {
            if (IntervalThrough(vertex) is not { } interval)
            {
                return;
            }

            kept.Interval = interval;
        }
        else if (new Line(kept.Opposite(vertex).Point, far.Point).DistanceTo(vertex.Point) > Boundary.Tolerance / 8)
        {
            return;
        }

        kept.Replace(vertex, far);
        kept.Curve = CurveOf(kept);
        far.Edges[far.Edges.IndexOf(dropped)] = kept;
        vertex.Edges.Clear();
        Array.ForEach(dropped.Cells, cell => cell.Edges.Remove(dropped));
    }
}
