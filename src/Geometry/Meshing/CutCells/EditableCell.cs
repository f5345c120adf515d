using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshing.Tiles;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>A piece of a tile that lies on the plate, with any small neighbours that were merged into it.</summary>
internal sealed class EditableCell(Tile tile)
{
    public Tile Tile { get; } = tile;

    /// <summary>Counter-clockwise. A cell that was merged into another has none.</summary>
    public List<EditableEdge> Edges { get; set; } = [];

    public double Area { get; set; }

    public List<Curve> Outline => Edges.ConvertAll(edge => edge.CurveIn(this));

    public Box Bounds => Loops.Bounds(Edges.Select(edge => edge.Curve));
}
