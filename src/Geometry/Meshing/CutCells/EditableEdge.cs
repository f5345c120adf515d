using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>A straight edge between two cells, or a part of the boundary with its one cell on the left.</summary>
internal sealed class EditableEdge(EditableVertex start, EditableVertex end, Curve curve, EditableCell left)
{
    public EditableVertex Start { get; set; } = start;

    public EditableVertex End { get; set; } = end;

    public Curve Curve { get; set; } = curve;

    public EditableCell Left { get; set; } = left;

    public EditableCell? Right { get; set; }

    /// <summary>Where a boundary edge lies among the boundary's sides.</summary>
    public CurveInterval Interval { get; set; }

    public bool IsBoundary => Right is null;

    public double Chord => Start.Point.DistanceTo(End.Point);

    public EditableCell[] Cells => Right is null ? [Left] : [Left, Right];

    public EditableCell? Across(EditableCell cell) => cell == Left ? Right : Left;

    public EditableVertex StartIn(EditableCell cell) => cell == Left ? Start : End;

    public EditableVertex Opposite(EditableVertex vertex) => vertex == Start ? End : Start;

    public Curve CurveIn(EditableCell cell) => cell == Left ? Curve : Curve.Reversed();

    public void Replace(EditableVertex old, EditableVertex vertex)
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

    public void Replace(EditableCell old, EditableCell cell)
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
