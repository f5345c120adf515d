using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Tests.Quadrature;

public class AreaRuleTests
{
    public static TheoryData<string> Names => [.. SampleLoops.Named.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Monomials_are_integrated_with_positive_weights_at_inner_points(string name)
    {
        foreach (var degree in new[] { 0, 1, 2, 3, 7, 14, 23, 34 })
        {
            RuleCheck.AssertSound(SampleLoops.Named[name], degree);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Interpolated_sides_are_integrated_even_where_they_cross(string name)
    {
        for (var order = 3; order <= 10; order++)
        {
            var loop = SampleLoops.Interpolated(SampleLoops.Named[name], order);
            var degree = 2 * order + 4;
            Assert.InRange(RuleCheck.Error(loop, AreaRule.Over(loop, degree), degree), 0, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Curves_in_too_many_pieces_for_diagonals_are_cut_into_slabs(string name)
    {
        var pieces = SampleLoops.Named[name].SelectMany(
            curve => Enumerable.Range(0, 25).Select(i => curve.Part(i / 25.0, (i + 1) / 25.0)));
        RuleCheck.AssertSound([.. pieces], 4);
    }

    [Theory]
    [InlineData(3, 12, 0, 150)]
    [InlineData(3, 8, 0.5, 150)]
    [InlineData(3, 6, 1, 60)]
    [InlineData(25, 40, 0.2, 5)]
    public void Random_loops_get_sound_rules(int fewestCorners, int mostCorners, double curvedShare, int count)
    {
        var random = new Random(mostCorners);
        for (var i = 0; i < count; i++)
        {
            var loop = SampleLoops.Random(random, random.Next(fewestCorners, mostCorners + 1), curvedShare);
            RuleCheck.AssertSound(loop, random.Next(2, 12));
        }
    }

    [Theory]
    [InlineData("square", 14, 64)]
    [InlineData("square", 15, 64)]
    [InlineData("hanging nodes", 15, 64)]
    [InlineData("quadrilateral", 14, 64)]
    [InlineData("quadrilateral", 15, 81)]
    [InlineData("triangle", 14, 64)]
    [InlineData("cut corner", 14, 128)]
    [InlineData("L", 14, 128)]
    [InlineData("U", 14, 192)]
    public void A_polygon_takes_the_fewest_patches(string name, int degree, int points) =>
        Assert.Equal(points, AreaRule.Over(SampleLoops.Named[name], degree).Points.Length);

    [Theory]
    [InlineData("small bite", 2)]
    [InlineData("large bite", 2)]
    [InlineData("two cusps", 1)]
    [InlineData("one cusp", 1)]
    [InlineData("thin ring", 1)]
    public void A_curved_patch_takes_under_three_times_the_points_of_a_square(string name, int patches) =>
        Assert.InRange(AreaRule.Over(SampleLoops.Named[name], 14).Points.Length, patches * 64, patches * 3 * 64 - 1);

    [Fact]
    public void A_loop_that_crosses_itself_is_weighted_by_its_winding_number()
    {
        var loop = SampleLoops.Polygon(0, 0, 3, 0, 1, 3, 2, 3);
        var rule = AreaRule.Over(loop, 6);
        Assert.Equal(3, rule.Weights.Sum(), 1e-13);
        Assert.InRange(RuleCheck.Error(loop, rule, 6), 0, 1e-13);
    }

    [Fact]
    public void A_loop_with_no_area_has_no_points() => Assert.Empty(AreaRule.Over(SampleLoops.Polygon(0, 0, 1, 1), 4).Points);
}
