using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Drafts;

/// <summary>
/// Shrinks tiny edges to a point. Vertices slide along the boundary or move inside, so the plate keeps its shape.
/// </summary>
internal sealed class EdgeCollapser(Draft draft)
{
    private const double TinyShareOfCell = 0.047;

    // A shorter edge that turns further is resolving a small hole or fillet.
    private const double MostTurning = 0.3;

    /// <summary>Whether any edge was collapsed.</summary>
    public bool Collapse()
    {
        var tiny = draft.Cells.SelectMany(cell => cell.Edges.Where(edge => edge.Left == cell && IsTiny(edge)));
        var collapsed = false;
        foreach (var edge in tiny.OrderBy(edge => (float)edge.Chord).ToList())
        {
            collapsed |= IsTiny(edge) && Shares(edge).Any(share => TryCollapse(edge, share));
        }

        return collapsed;
    }

    private static bool IsTiny(DraftEdge edge) =>
        edge.Chord < TinyShareOfCell * Math.Sqrt(Math.Max(edge.Left.Area, edge.Right?.Area ?? 0))
        && edge.Curve.Turning < MostTurning
        && edge.Start.Edges.Concat(edge.End.Edges).SelectMany(other => other.Cells)
            .All(cell => edge.Chord < 2 * TinyShareOfCell * Math.Min(Math.Sqrt(cell.Tile.FullArea), cell.Tile.ShortestSide));

    /// <summary>Where along the edge its ends may meet, best first.</summary>
    private static double[] Shares(DraftEdge edge) => (IsFree(edge.Start, edge), IsFree(edge.End, edge)) switch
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

    private static bool IsFree(DraftVertex vertex, DraftEdge along) =>
        !vertex.IsFixed && (along.IsBoundary || !vertex.IsOnBoundary);

    private bool TryCollapse(DraftEdge edge, double share)
    {
        var (kept, dropped) = share == 1 ? (edge.End, edge.Start) : (edge.Start, edge.End);
        var moved = dropped.Edges.Concat(share == 0.5 ? kept.Edges : []).Where(other => other != edge).ToList();
        var cells = moved.SelectMany(other => other.Cells).Distinct().ToList();
        if (edge.Cells.Any(cell => cell.Edges.Count <= 3)
            || cells.Except(edge.Cells)
                .Any(cell => cell.Edges.Exists(kept.Edges.Contains) && cell.Edges.Exists(dropped.Edges.Contains)))
        {
            return false;
        }

        var (point, before) = (kept.Point, moved.ConvertAll(other => (other.Start, other.End, other.Stretch, other.Curve)));
        kept.Point = share == 0.5 ? edge.Curve.At(0.5) : point;
        moved.ForEach(other => Move(other, edge, share, dropped, kept));
        var areas = cells.ConvertAll(cell => AreaIfSimple(cell, edge, moved));
        if (cells.Where((cell, i) => !(areas[i] > cell.Area / 2)).Any())
        {
            kept.Point = point;
            foreach (var (other, state) in moved.Zip(before))
            {
                (other.Start, other.End, other.Stretch, other.Curve) = state;
            }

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

    private void Move(DraftEdge other, DraftEdge edge, double share, DraftVertex dropped, DraftVertex kept)
    {
        if (other.IsBoundary)
        {
            var (stretch, span) = (other.Stretch, edge.Stretch.To - edge.Stretch.From);
            other.Stretch = other.End == edge.Start
                ? stretch with { To = stretch.To + share * span }
                : stretch with { From = stretch.From - (1 - share) * span };
        }

        if (other.Start == dropped || other.End == dropped)
        {
            other.Replace(dropped, kept);
        }

        other.Curve = draft.Redrawn(other);
    }

    /// <summary>The cell's area without the collapsed edge, or zero if a moved edge now meets another.</summary>
    private double AreaIfSimple(DraftCell cell, DraftEdge collapsed, List<DraftEdge> moved)
    {
        var edges = cell.Edges.FindAll(edge => edge != collapsed);
        return edges.Intersect(moved).Any(edge => edges.Exists(other => other != edge && Meet(edge, other)))
            ? 0
            : Loops.Area(edges.ConvertAll(edge => edge.CurveIn(cell)));
    }

    private bool Meet(DraftEdge a, DraftEdge b)
    {
        if (a.IsBoundary && b.IsBoundary)
        {
            return false;
        }

        var tolerance = draft.Boundary.Tolerance;
        var common = new[] { a.Start, a.End }.Intersect([b.Start, b.End]).ToList();
        return Crossings.Between(a.Curve, b.Curve, tolerance)
            .Concat(new[] { a.Start.Point, a.End.Point }.Where(end => b.Curve.DistanceTo(end) <= tolerance))
            .Concat(new[] { b.Start.Point, b.End.Point }.Where(end => a.Curve.DistanceTo(end) <= tolerance))
            .Any(point => common.TrueForAll(vertex => vertex.Point.DistanceTo(point) > 4 * tolerance));
    }
}
