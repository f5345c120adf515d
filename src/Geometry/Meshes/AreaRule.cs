using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Quadrature;

namespace PlateSweep.Geometry.Meshes;

/// <summary>Points and weights that integrate over a cell.</summary>
public sealed class AreaRule
{
    // A symmetric cell may have this many times the fewest points, so that a symmetric plate gives symmetric answers.
    private const double SymmetryPrice = 1.5;

    private AreaRule(Point[] points, double[] weights)
    {
        Points = points;
        Weights = weights;
    }

    public Point[] Points { get; }

    public double[] Weights { get; }

    /// <summary>
    /// A rule for polynomials up to a total degree: exact if the sides are straight, and good to about 1e-12 if not.
    /// </summary>
    /// <remarks>
    /// The weights are positive and the points inside. A loop that crosses itself, as the interpolant of a curve may in a thin
    /// cell or at a cusp, gets a rule as accurate for the integral weighted by the winding number; some weights may then be
    /// negative and some points outside.
    /// The rule turns and mirrors with the cell and ignores hanging nodes and where the loop starts, unless the cell has several
    /// equally good cuts, as a regular hexagon has.
    /// </remarks>
    /// <param name="loop">The cell's sides, counter-clockwise.</param>
    public static AreaRule Over(IReadOnlyList<Curve> loop, int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        ArgumentOutOfRangeException.ThrowIfZero(loop.Count);
        var cell = new IntegrationCell(loop, degree);
        List<Patch>? first = null;
        foreach (var patches in Decompositions(cell))
        {
            if (IsSound(patches))
            {
                var rule = From(patches);
                if (Array.TrueForAll(rule.Weights, weight => weight > 0))
                {
                    return rule;
                }
            }

            first ??= patches;
        }

        return From(first ?? []);
    }

    /// <summary>Ways to cut the cell into patches, the most desirable first.</summary>
    private static IEnumerable<List<Patch>> Decompositions(IntegrationCell cell)
    {
        var whole = DiagonalDecomposition.Cut(cell, cell.Sides);
        var isCurved = !cell.Sides.TrueForAll(side => side.IsStraight);
        if (isCurved && whole is not null && SymmetricAlternative(cell, whole) is { } symmetric)
        {
            yield return symmetric;
        }

        if (whole is not null)
        {
            yield return whole;
        }

        var sides = cell.Sides;
        for (var halvings = 1; isCurved && halvings <= 2; halvings++)
        {
            sides = Halved(sides);
            if (DiagonalDecomposition.Cut(cell, sides) is { } patches)
            {
                yield return patches;
            }
        }

        yield return SlabDecomposition.Cut(cell);
    }

    /// <summary>If sound patches break the cell's symmetry, others that keep it by halving its curves, at a fair price.</summary>
    private static List<Patch>? SymmetricAlternative(IntegrationCell cell, List<Patch> patches)
    {
        if (!IsSound(patches) || MirrorSymmetry.IsKept(cell, patches))
        {
            return null;
        }

        var halved = DiagonalDecomposition.Cut(cell, Halved(cell.Sides));
        if (halved is null || !IsSound(halved) || !MirrorSymmetry.IsKept(cell, halved))
        {
            return null;
        }

        return PointCount(halved) <= SymmetryPrice * PointCount(patches) ? halved : null;
    }

    /// <summary>The patches' borders add up to the loop, so if none is folded they cover just the cell, once.</summary>
    private static bool IsSound(List<Patch> patches) => patches.TrueForAll(patch => patch.IsSound());

    private static int PointCount(List<Patch> patches) => patches.Sum(patch => patch.PointCount);

    private static List<PatchSide> Halved(List<PatchSide> sides) => [.. sides.SelectMany(side => side.Halves())];

    private static AreaRule From(List<Patch> patches)
    {
        var most = PointCount(patches);
        var points = new Point[most];
        var weights = new double[most];
        var count = 0;
        foreach (var patch in patches)
        {
            count += patch.Fill(points.AsSpan(count), weights.AsSpan(count));
        }

        return count == most ? new AreaRule(points, weights) : new AreaRule(points[..count], weights[..count]);
    }
}
