using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Drafts;

/// <summary>A straight edge between two cells, or a part of the boundary with its one cell on the left.</summary>
internal sealed class DraftEdge(DraftVertex start, DraftVertex end, Curve curve, DraftCell left)
{
    public DraftVertex Start { get; set; } = start;

    public DraftVertex End { get; set; } = end;

    public Curve Curve { get; set; } = curve;

    public DraftCell Left { get; set; } = left;

    public DraftCell? Right { get; set; }

    /// <summary>Where a boundary edge lies among the boundary's sides.</summary>
    public Stretch Stretch { get; set; }

    public bool IsBoundary => Right is null;

    public double Chord => Start.Point.DistanceTo(End.Point);

    public DraftCell[] Cells => Right is null ? [Left] : [Left, Right];

    public DraftCell? Across(DraftCell cell) => cell == Left ? Right : Left;

    public DraftVertex StartIn(DraftCell cell) => cell == Left ? Start : End;

    public DraftVertex Opposite(DraftVertex vertex) => vertex == Start ? End : Start;

    public Curve CurveIn(DraftCell cell) => cell == Left ? Curve : Curve.Reversed();

    public void Replace(DraftVertex old, DraftVertex vertex)
    {
        if (old == Start)
        {
            Start = vertex;
        }
        else
        {
            End = vertex;
        }
    }

    public void Replace(DraftCell old, DraftCell cell)
    {
        if (old == Left)
        {
            Left = cell;
        }
        else
        {
            Right = cell;
        }
    }
}
