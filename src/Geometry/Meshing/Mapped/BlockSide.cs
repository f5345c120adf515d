using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshing.Tiles;

namespace PlateSweep.Geometry.Meshing.Mapped;

/// <summary>A chain of curves, to be divided into the sides of cells. Every junction of the chain is kept as a vertex.</summary>
/// <param name="size">The longest that a cell's side should be.</param>
/// <param name="turning">The furthest that it should turn, in radians.</param>
internal sealed class BlockSide(List<Curve> chain, double size, double turning)
{
    private const int Steps = 64;

    /// <summary>For each curve, how many cells it needs up to each of some equal steps of its parameter.</summary>
    private readonly List<double[]> _needs = chain.ConvertAll(curve => Needs(curve, size, turning));

    public int FewestParts => _needs.Sum(needs => Fewest(needs[^1]));

    /// <summary>How many cells it takes to reach the opposite side of a block where that is furthest.</summary>
    public int FewestPartsTo(BlockSide opposite)
    {
        var count = Math.Max(FewestParts, opposite.FewestParts);
        var gaps = Divided(count).Zip(Enumerable.Reverse(opposite.Divided(count)), (near, far) => near.Start.DistanceTo(far.End));
        return Fewest(gaps.Max() / size);
    }

    /// <summary>The chain in so many parts, in order. Those beyond the fewest go to the curves whose parts are largest.</summary>
    public List<Curve> Divided(int count)
    {
        var counts = _needs.ConvertAll(needs => Fewest(needs[^1]));
        for (var spare = count - counts.Sum(); spare > 0; spare--)
        {
            var coarsest = Enumerable.Range(0, counts.Count).MaxBy(i => (float)(_needs[i][^1] / counts[i]));
            counts[coarsest]++;
        }

        return [.. chain.SelectMany((curve, i) => Parts(curve, _needs[i], counts[i]))];
    }

    private static int Fewest(double need)
    {
        CellLimits.RequireCount(need);
        return (int)Math.Ceiling(need * (1 - 1e-9));
    }

    private static double[] Needs(Curve curve, double size, double turning)
    {
        var needs = new double[curve.IsStraight ? 2 : Steps + 1];
        var step = 1.0 / (needs.Length - 1);
        for (var i = 1; i < needs.Length; i++)
        {
            var length = step * curve.Derivative((i - 0.5) * step).Length;
            var turn = Math.Abs(curve.Tangent((i - 1) * step).AngleTo(curve.Tangent(i * step)));
            needs[i] = needs[i - 1] + Math.Max(length / size, turn / turning);
        }

        return needs;
    }

    private static IEnumerable<Curve> Parts(Curve curve, double[] needs, int count)
    {
        var from = 0.0;
        var step = 1;
        for (var i = 1; i < count; i++)
        {
            var need = needs[^1] * i / count;
            while (needs[step] < need)
            {
                step++;
            }

            var withinStep = (need - needs[step - 1]) / (needs[step] - needs[step - 1]);
            var to = (step - 1 + withinStep) / (needs.Length - 1);
            yield return curve.Part(from, to);
            from = to;
        }

        yield return curve.Part(from, 1);
    }
}
