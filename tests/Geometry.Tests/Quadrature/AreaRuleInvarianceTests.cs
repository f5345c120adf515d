using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Tests.Quadrature;

[Trait("Category", "Quick")]
public class AreaRuleInvarianceTests
{
    private const int Degree = 7;

    public static TheoryData<string> Names => [.. SampleLoops.Named.Keys.Except(["sliver", "ellipse"])];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_rule_moves_with_the_cell_wherever_the_loop_starts(string name)
    {
        var loop = SampleLoops.Interpolated(SampleLoops.Named[name], 3);
        var rule = AreaRule.Over(loop, Degree);
        for (var start = 0; start < loop.Length; start++)
        {
            foreach (var mirror in new[] { 1, -1 })
            {
                var axis = Point.Direction(37 * start);
                Point Map(Point point) => new Point(300, -200) + 100 * (point.X * axis + mirror * point.Y * axis.Perpendicular);
                AssertSamePoints(rule.Points.Select(Map), SampleLoops.Mapped([.. loop[start..], .. loop[..start]], Map));
            }
        }
    }

    [Theory]
    [InlineData("cut corner")]
    [InlineData("small bite")]
    [InlineData("large bite")]
    [InlineData("two cusps")]
    [InlineData("sector")]
    public void A_symmetric_cell_has_a_symmetric_rule(string name)
    {
        var loop = SampleLoops.Named[name];
        AssertSamePoints(AreaRule.Over(loop, Degree).Points.Select(point => new Point(point.Y, point.X)), loop);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Far_from_the_origin_only_the_digits_of_the_coordinates_are_lost(string name)
    {
        var near = SampleLoops.Interpolated(SampleLoops.Named[name], 3);
        var far = SampleLoops.Mapped(near, point => point + new Point(1e6, -3e5));
        var rule = AreaRule.Over(far, Degree);
        var thickness = Loops.Area(near) / near.Sum(curve => curve.Length);
        Assert.InRange(RuleCheck.Error(far, rule, Degree), 0, 1e-9 / thickness);
        Assert.InRange(rule.Points.Length, 1, AreaRule.Over(near, Degree).Points.Length);
    }

    private static void AssertSamePoints(IEnumerable<Point> expected, Curve[] loop)
    {
        var points = AreaRule.Over(loop, Degree).Points;
        var tolerance = 1e-12 * Loops.Bounds(loop).Diagonal;
        Assert.Equal(expected.Count(), points.Length);
        Assert.All(expected, point => Assert.InRange(points.Min(point.DistanceTo), 0, tolerance));
    }
}
