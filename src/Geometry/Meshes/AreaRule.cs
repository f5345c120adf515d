using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Quadrature;

namespace PlateSweep.Geometry.Meshes;

/// <summary>Points and weights that integrate over a cell.</summary>
public sealed class AreaRule
{
    private AreaRule(Point[] points, double[] weights) => (Points, Weights) = (points, weights);

    public Point[] Points { get; }

    public double[] Weights { get; }

    /// <summary>
    /// A rule for polynomials up to a total degree: exact if the sides are straight, and good to about 1e-12 if not.
    /// </summary>
    /// <remarks>
    /// The weights are positive and the points inside. A loop that crosses itself, as the interpolant of a curve may in a thin cell
    /// or at a cusp, gets a rule as accurate for the integral weighted by the winding number; some weights may then be negative.
    /// The rule turns and mirrors with the cell and ignores hanging nodes and where the loop starts, unless the cell has several
    /// equally good cuts, as a regular hexagon has.
    /// </remarks>
    /// <param name="loop">The cell's sides, counter-clockwise.</param>
    public static AreaRule Over(IReadOnlyList<Curve> loop, int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        ArgumentOutOfRangeException.ThrowIfZero(loop.Count);
        var cell = new Cell(loop, degree);
        List<Patch>? first = null;
        foreach (var patches in Tilings(cell))
        {
            // The patches' borders add up to the loop, so if none is folded they cover the cell once and nothing else.
            if (patches.TrueForAll(patch => patch.Fold == 0) && From(patches) is var rule && Array.TrueForAll(rule.Weights, w => w > 0))
            {
                return rule;
            }

            first ??= patches;
        }

        return From(first ?? []);
    }

    /// <summary>Ways to cut the cell into patches, those with the fewest points first.</summary>
    private static IEnumerable<List<Patch>> Tilings(Cell cell)
    {
        var sides = cell.Sides;
        for (var halvings = 0; halvings <= 2 && sides.Count <= Diagonals.MostSides; halvings++)
        {
            if (Diagonals.Cut(cell, sides) is { } patches)
            {
                yield return patches;
            }

            sides = [.. sides.SelectMany(side => side.Halves())];
        }

        yield return Slabs.Cut(cell);
    }

    private static AreaRule From(List<Patch> patches)
    {
        var most = patches.Sum(patch => patch.PointCount);
        var (points, weights, count) = (new Point[most], new double[most], 0);
        foreach (var patch in patches)
        {
            count += patch.Fill(points.AsSpan(count), weights.AsSpan(count));
        }

        return count == most ? new AreaRule(points, weights) : new AreaRule(points[..count], weights[..count]);
    }
}
