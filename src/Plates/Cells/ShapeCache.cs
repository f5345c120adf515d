using System.Collections;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// Builds something once for all straight-sided cells that are translations of each other, as most of a grid's are.
/// </summary>
internal sealed class ShapeCache<T>(Func<IReadOnlyList<Curve>, T> build)
{
    /// <summary>Shapes count as equal if their vertices agree to this many bits of the cell's size.</summary>
    private const int Bits = 42;

    private readonly Dictionary<long[], T> _known = new(EqualityComparer<long[]>.Create(
        (first, second) => first.AsSpan().SequenceEqual(second),
        StructuralComparisons.StructuralEqualityComparer.GetHashCode));

    private readonly List<T> _built = [];

    public IReadOnlyList<T> Built => _built;

    public T For(IReadOnlyList<Curve> outline)
    {
        long[]? key = outline.All(side => side.IsStraight) ? Key(outline) : null;
        if (key is not null && _known.TryGetValue(key, out var known))
        {
            return known;
        }

        _built.Add(build(outline));
        if (key is not null)
        {
            _known[key] = _built[^1];
        }

        return _built[^1];
    }

    private static long[] Key(IReadOnlyList<Curve> outline)
    {
        var offsets = outline.Select(side => side.End - outline[0].Start).ToList();
        int exponent = Math.ILogB(offsets.Max(offset => offset.Length));
        long Round(double coordinate) => (long)Math.Round(Math.ScaleB(coordinate, Bits - exponent));
        return [exponent, .. offsets.SelectMany(offset => new[] { Round(offset.X), Round(offset.Y) })];
    }
}
