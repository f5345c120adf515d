namespace PlateSweep.Geometry.Quadrature;

/// <summary>How many Gauss points a patch needs along a curved side.</summary>
/// <remarks>
/// The error of n points falls as M r^(-2n), where M bounds the integrand on the ellipse in the complex plane that has its foci
/// at the ends of the parameter range and semi-axes of sum r. There a coordinate with Chebyshev coefficients c_k stays below
/// R = sum |c_k| (r^k + r^-k) / 2, so a monomial times the Jacobian grows like R^(degree + 2). R is the largest over several
/// coordinates that span [-1, 1] on the cell. Every r gives a sufficient n, and the least is taken.
/// </remarks>
internal static class GaussCount
{
    private const double Tolerance = 1e-12;

    private static readonly Point[] Angles = [.. Enumerable.Range(0, 6).Select(i => Point.Direction(30 * i))];
    private static readonly double[] Radii = [1.3, 1.6, 2, 2.5, 3.2, 4, 5.5, 8, 12, 20, 40, 150, 1e3, 1e5];
    private static readonly double[] TwiceLogRadii = Array.ConvertAll(Radii, radius => 2 * Math.Log(radius));
    private static readonly double[] Cosines =
        [.. Enumerable.Range(0, 2 * PatchSide.Steps).Select(i => double.CosPi((double)i / PatchSide.Steps))];

    private static readonly double[][] Growths = Array.ConvertAll(
        Radii, radius => Enumerable.Range(0, PatchSide.Steps + 1).Select(k => Math.Cosh(k * Math.Log(radius))).ToArray());

    /// <summary>The count for a patch: a blend of two sides stays within the larger of their bounds.</summary>
    public static int Between(IntegrationCell cell, PatchSide first, PatchSide second)
    {
        var one = first.GaussCounts(cell);
        var other = second.GaussCounts(cell);
        var least = double.PositiveInfinity;
        for (var i = 0; i < Radii.Length; i++)
        {
            least = Math.Min(least, Math.Max(one[i], other[i]));
        }

        return Math.Max((int)Math.Ceiling(least), (cell.Degree + 3) / 2);
    }

    /// <summary>The count that each radius gives for one side.</summary>
    public static double[] Bounds(IntegrationCell cell, PatchSide side)
    {
        Span<Point> series = stackalloc Point[side.IsStraight ? 2 : PatchSide.Steps + 1];
        var terms = 1;
        for (var k = 0; k < series.Length; k++)
        {
            // A coefficient that is mere round-off stays zero, or its growth on the ellipse would swamp the others.
            var coefficient = Coefficient(side, k);
            if (coefficient.Length > cell.RoundOff)
            {
                series[k] = coefficient;
                terms = k + 1;
            }
        }

        Span<double> sizes = stackalloc double[terms];
        Span<double> reaches = stackalloc double[Radii.Length];
        foreach (var angle in Angles)
        {
            var (gradient, offset) = cell.Coordinate(side.End - side.Start, angle);
            sizes[0] = Math.Abs(gradient.Dot(side.Start - cell.Center + series[0]) - offset);
            for (var k = 1; k < terms; k++)
            {
                sizes[k] = Math.Abs(gradient.Dot(series[k]));
            }

            for (var i = 0; i < reaches.Length; i++)
            {
                var reach = 0.0;
                for (var k = 0; k < terms; k++)
                {
                    reach += sizes[k] * Growths[i][k];
                }

                reaches[i] = Math.Max(reaches[i], reach);
            }
        }

        var counts = new double[Radii.Length];
        for (var i = 0; i < counts.Length; i++)
        {
            counts[i] = ((cell.Degree + 2) * Math.Log(Math.Max(reaches[i], 1)) - Math.Log(Tolerance)) / TwiceLogRadii[i];
        }

        return counts;
    }

    /// <summary>A Chebyshev coefficient of the side less its start, up to sign.</summary>
    private static Point Coefficient(PatchSide side, int k)
    {
        if (side.IsStraight)
        {
            return (side.End - side.Start) / 2;
        }

        var sum = Cosines[k % 2 * PatchSide.Steps] / 2 * (side.End - side.Start);
        for (var i = 1; i < PatchSide.Steps; i++)
        {
            sum += Cosines[i * k % (2 * PatchSide.Steps)] * (side.Sample(i).Position - side.Start);
        }

        return (k is 0 or PatchSide.Steps ? 1.0 : 2.0) / PatchSide.Steps * sum;
    }
}
