using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshing.Tiles;

namespace PlateSweep.Geometry.Meshing.Drafts;

internal sealed class DraftVertex(Point point)
{
    public Point Point { get; set; } = point;

    public List<DraftEdge> Edges { get; } = new(4);

    /// <summary>A corner of the plate or a required vertex, which must neither move nor go.</summary>
    public bool IsFixed { get; set; }

    public bool IsOnBoundary => Edges.Exists(edge => edge.IsBoundary);
}

/// <summary>A straight edge between two cells, or a stretch of the boundary with its one cell on the left.</summary>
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

    public void Replace(DraftVertex old, DraftVertex vertex) => (Start, End) = old == Start ? (vertex, End) : (Start, vertex);
}

internal sealed class DraftCell(Tile tile)
{
    public Tile Tile { get; } = tile;

    /// <summary>Counter-clockwise. A cell that was merged into another has none.</summary>
    public List<DraftEdge> Edges { get; set; } = [];

    public double Area { get; set; }

    public List<Curve> Outline => Edges.ConvertAll(edge => edge.CurveIn(this));

    public Box Bounds => Loops.Bounds(Edges.Select(edge => edge.Curve));
}
