using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>
/// Shrinks tiny edges to a point. Vertices slide along the boundary or move inside, so the plate keeps its shape.
/// </summary>
internal sealed class EdgeCollapser(EditableMesh mesh)
{
    private const double TinyShareOfCell = 0.047;

    // A shorter edge that turns further is resolving a small hole or fillet.
    private const double MostTurning = 0.3;

    /// <summary>Whether any edge was collapsed.</summary>
    public bool Collapse()
    {
        var tiny = mesh.Cells.SelectMany(cell => cell.Edges.Where(edge => edge.Left == cell && IsTiny(edge)));
        var collapsed = false;

        // Single precision makes lengths that differ by round-off equal, so that such edges keep their order.
        foreach (var edge in tiny.OrderBy(edge => (float)edge.Chord).ToList())
        {
            // An earlier collapse may have lengthened the edge.
            if (IsTiny(edge) && TryCollapse(edge))
            {
                collapsed = true;
            }
        }

        return collapsed;
    }

    private static bool IsTiny(EditableEdge edge)
    {
        var largerArea = Math.Max(edge.Left.Area, edge.Right?.Area ?? 0);
        return edge.Chord < TinyShareOfCell * Math.Sqrt(largerArea)
            && edge.Curve.Turning < MostTurning
            && IsTinyInEveryTileAround(edge);
    }

    private static bool IsTinyInEveryTileAround(EditableEdge edge)
    {
        var cells = edge.Start.Edges.Concat(edge.End.Edges).SelectMany(other => other.Cells);
        var sizes = cells.Select(cell => Math.Min(Math.Sqrt(cell.Tile.FullArea), cell.Tile.ShortestSide));
        return sizes.All(size => edge.Chord < 2 * TinyShareOfCell * size);
    }

    /// <summary>Where along the edge its ends may meet, best first.</summary>
    private static double[] Shares(EditableEdge edge) => (IsFree(edge.Start, edge), IsFree(edge.End, edge)) switch
    {
        (false, false) => [],
        (false, true) => [0],
        (true, false) => [1],
        _ => (edge.Start.Edges.Count - edge.End.Edges.Count) switch
        {
            > 0 => [0, 1],
            < 0 => [1, 0],
            _ => [0.5, 0, 1],
        },
    };

    private static bool IsFree(EditableVertex vertex, EditableEdge along) =>
        !vertex.IsFixed && (along.IsBoundary || !vertex.IsOnBoundary);

    /// <summary>Whether a cell would have fewer than three edges, or would meet the joined vertex twice.</summary>
    private static bool WouldDegenerate(EditableEdge edge, List<EditableCell> affected) =>
        edge.Cells.Any(cell => cell.Edges.Count <= 3)
        || affected.Except(edge.Cells).Any(cell => Touches(cell, edge.Start) && Touches(cell, edge.End));

    private static bool Touches(EditableCell cell, EditableVertex vertex) => cell.Edges.Exists(vertex.Edges.Contains);

    private bool TryCollapse(EditableEdge edge)
    {
        foreach (var share in Shares(edge))
        {
            if (TryCollapse(edge, share))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryCollapse(EditableEdge edge, double share)
    {
        var (kept, dropped) = share == 1 ? (edge.End, edge.Start) : (edge.Start, edge.End);
        var movesBothEnds = share == 0.5;
        var moved = dropped.Edges.Concat(movesBothEnds ? kept.Edges : []).Where(other => other != edge).ToList();
        var cells = moved.SelectMany(other => other.Cells).Distinct().ToList();
        if (WouldDegenerate(edge, cells))
        {
            return false;
        }

        var oldPoint = kept.Point;
        var oldEdges = moved.ConvertAll(other => new SavedEdge(other));
        if (movesBothEnds)
        {
            kept.Point = edge.Curve.At(0.5);
        }

        moved.ForEach(other => Move(other, edge, share, dropped, kept));
        var areas = cells.ConvertAll(cell => AreaIfSimple(cell, edge, moved));
        if (cells.Where((cell, i) => !(areas[i] > cell.Area / 2)).Any())
        {
            kept.Point = oldPoint;
            oldEdges.ForEach(saved => saved.Restore());
            return false;
        }

        foreach (var (cell, area) in cells.Zip(areas))
        {
            cell.Area = area;
        }

        Array.ForEach(edge.Cells, cell => cell.Edges.Remove(edge));
        kept.Edges.AddRange(dropped.Edges);
        kept.Edges.RemoveAll(other => other == edge);
        dropped.Edges.Clear();
        return true;
    }

    private void Move(EditableEdge other, EditableEdge edge, double share, EditableVertex dropped, EditableVertex kept)
    {
        if (other.IsBoundary)
        {
            var interval = other.Interval;
            var span = edge.Interval.To - edge.Interval.From;
            other.Interval = other.End == edge.Start
                ? interval with { To = interval.To + share * span }
                : interval with { From = interval.From - (1 - share) * span };
        }

        if (other.Start == dropped || other.End == dropped)
        {
            other.Replace(dropped, kept);
        }

        other.Curve = mesh.CurveOf(other);
    }

    /// <summary>The cell's area without the collapsed edge, or zero if a moved edge now meets another.</summary>
    private double AreaIfSimple(EditableCell cell, EditableEdge collapsed, List<EditableEdge> moved)
    {
        var edges = cell.Edges.FindAll(edge => edge != collapsed);
        var meetsItself = edges.Intersect(moved).Any(edge => edges.Exists(other => other != edge && Meet(edge, other)));
        return meetsItself ? 0 : Loops.Area(edges.ConvertAll(edge => edge.CurveIn(cell)));
    }

    /// <summary>Whether two edges cross or touch anywhere but at a vertex that they share.</summary>
    private bool Meet(EditableEdge a, EditableEdge b)
    {
        if (a.IsBoundary && b.IsBoundary)
        {
            return false;
        }

        var tolerance = mesh.Boundary.Tolerance;
        var common = new[] { a.Start, a.End }.Intersect([b.Start, b.End]).ToList();
        var contacts = Crossings.Between(a.Curve, b.Curve, tolerance).Concat(EndsOn(a, b)).Concat(EndsOn(b, a));
        return contacts.Any(point => common.TrueForAll(vertex => vertex.Point.DistanceTo(point) > 4 * tolerance));

        IEnumerable<Point> EndsOn(EditableEdge edge, EditableEdge other) =>
            new[] { edge.Start.Point, edge.End.Point }.Where(end => other.Curve.DistanceTo(end) <= tolerance);
    }

    /// <summary>An edge as it was before a collapse was tried.</summary>
    private readonly struct SavedEdge(EditableEdge edge)
    {
        private readonly EditableVertex _start = edge.Start;
        private readonly EditableVertex _end = edge.End;
        private readonly CurveInterval _interval = edge.Interval;
        private readonly Curve _curve = edge.Curve;

        public void Restore()
        {
            edge.Start = _start;
            edge.End = _end;
            edge.Interval = _interval;
            edge.Curve = _curve;
        }
    }
}
