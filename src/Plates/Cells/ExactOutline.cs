using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// All that a <see cref="CellSpace"/> knows of an outline, to the last bit. Equal ones give the very same space, so no result
/// depends on which of them it was built for.
/// </summary>
internal sealed class ExactOutline(IReadOnlyList<Curve> outline, int order) : IEquatable<ExactOutline>
{
    private readonly (int Side, Point Node)[] _nodes =
    [
        .. from side in outline.Index()
           from parameter in side.Item.IsStraight ? [0] : LineRule.Lobatto(order + 1).Points.ToArray()
           select (side.Index, side.Item.At(parameter)),
    ];

    public bool Equals(ExactOutline? other) => other is not null && _nodes.SequenceEqual(other._nodes);

    public override bool Equals(object? obj) => Equals(obj as ExactOutline);

    public override int GetHashCode() => HashCode.Combine(_nodes[0], _nodes[^1]);
}
