using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Numerics.Tests.Quadrature;

[Trait("Category", "Quick")]
public class QuadratureTests
{
    [Fact]
    public void Gauss_rules_are_exact_to_their_degree()
    {
        for (var count = 1; count <= 80; count++)
        {
            AssertExact(LineRule.Gauss(count), 2 * count - 1);
        }
    }

    [Fact]
    public void Lobatto_rules_hold_both_ends_and_are_exact_to_their_degree()
    {
        for (var count = 2; count <= 80; count++)
        {
            var rule = LineRule.Lobatto(count);
            Assert.Equal((0, 1), (rule.Points[0], rule.Points[^1]));
            AssertExact(rule, 2 * count - 3);
        }
    }

    [Fact]
    public void Legendre_polynomials_match_their_closed_forms()
    {
        const double x = 0.3;
        var values = new double[5];
        var derivatives = new double[5];
        Legendre.Evaluate(x, values, derivatives);
        Assert.Equal((35 * Math.Pow(x, 4) - 30 * x * x + 3) / 8, values[4], 1e-15);
        Assert.Equal((140 * Math.Pow(x, 3) - 60 * x) / 8, derivatives[4], 1e-15);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.37)]
    public void Lagrange_polynomials_reproduce_a_quartic_on_and_off_the_nodes(double t)
    {
        var nodes = LineRule.Lobatto(5).Points.ToArray();
        var values = new double[5];
        var derivatives = new double[5];
        Lagrange.Evaluate(nodes, t, values, derivatives);
        Assert.Equal(Math.Pow(t + 1, 4), nodes.Zip(values, (node, value) => Math.Pow(node + 1, 4) * value).Sum(), 1e-13);
        Assert.Equal(4 * Math.Pow(t + 1, 3), nodes.Zip(derivatives, (node, slope) => Math.Pow(node + 1, 4) * slope).Sum(), 1e-12);
    }

    private static void AssertExact(LineRule rule, int degree)
    {
        double[] points = [.. rule.Points];
        double[] weights = [.. rule.Weights];
        Assert.Equal(points.Order(), points);
        Assert.Equal(points, points.Reverse().Select(point => 1 - point));
        for (var power = 0; power <= degree; power++)
        {
            Assert.Equal(1.0 / (power + 1), points.Zip(weights, (point, weight) => Math.Pow(point, power) * weight).Sum(), 4e-15);
        }
    }
}
