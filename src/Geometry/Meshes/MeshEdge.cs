using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshes;

/// <summary>An edge whose curve runs from one vertex to another. A boundary edge has the plate on its left.</summary>
/// <param name="Names">All the names of a boundary edge, such as left, outline and boundary.</param>
public sealed record MeshEdge(int Start, int End, Curve Curve, IReadOnlyList<string> Names)
{
    /// <summary>The name that every boundary edge carries.</summary>
    public const string BoundaryName = "boundary";

    /// <summary>The name that every edge of the plate's outer shape carries.</summary>
    internal const string OutlineName = "outline";

    public bool IsBoundary => Names.Contains(BoundaryName);
}

/// <summary>An edge as one of its cells runs along it.</summary>
public readonly record struct CellSide(int Edge, bool IsReversed);
