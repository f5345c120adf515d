namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>A vertex that can still move, with the edges that meet at it.</summary>
internal sealed class EditableVertex(Point point)
{
    public Point Point { get; set; } = point;

    public List<EditableEdge> Edges { get; } = new(4);

    /// <summary>A corner of the plate or a required vertex, which must neither move nor go.</summary>
    public bool IsFixed { get; set; }

    public bool IsOnBoundary => Edges.Exists(edge => edge.IsBoundary);
}
