using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Geometry.Tests.Quadrature;

/// <summary>Checks an area rule against Green's theorem, integrated with far more points than it needs.</summary>
internal static class RuleCheck
{
    /// <summary>The worst error, as a share of the area, over the monomials scaled to the loop's bounding box.</summary>
    public static double Error(IReadOnlyList<Curve> loop, AreaRule rule, int degree)
    {
        var box = Loops.Bounds(loop);
        var errors = new double[degree + 1, degree + 1];
        var line = LineRule.Gauss(5 * degree + 30);
        foreach (var curve in loop)
        {
            for (var i = 0; i < line.Count; i++)
            {
                // The integral of x^m y^n is that of x^(m + 1) y^n / (m + 1) dy around the loop.
                var point = curve.At(line.Points[i]);
                var rise = curve.Derivative(line.Points[i]).Y;
                Add(point, line.Weights[i] * rise * (point.X - box.Center.X), onBoundary: true);
            }
        }

        for (var i = 0; i < rule.Points.Length; i++)
        {
            Add(rule.Points[i], -rule.Weights[i], onBoundary: false);
        }

        return errors.Cast<double>().Select(Math.Abs).Aggregate(Math.Max) / rule.Weights.Sum(Math.Abs);

        void Add(Point point, double weight, bool onBoundary)
        {
            var (x, y) = (2 * (point.X - box.Center.X) / box.Width, 2 * (point.Y - box.Center.Y) / box.Height);
            for (var m = 0; m <= degree; m++)
            {
                var term = onBoundary ? weight / (m + 1) : weight;
                for (var n = 0; m + n <= degree; n++)
                {
                    errors[m, n] += term;
                    term *= y;
                }

                weight *= x;
            }
        }
    }

    public static void AssertSound(IReadOnlyList<Curve> loop, int degree, double tolerance = 1e-12)
    {
        var rule = AreaRule.Over(loop, degree);
        Assert.InRange(Error(loop, rule, degree), 0, tolerance);
        Assert.True(rule.Weights.Min() > 0, "A weight is not positive.");
        Assert.DoesNotContain(rule.Points, point => !Loops.Encloses(loop, point));
    }
}
