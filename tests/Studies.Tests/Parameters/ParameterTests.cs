using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Parameters;

[Trait("Category", "Quick")]
public class ParameterTests
{
    [Theory]
    [InlineData("{from: 0, to: 0.7, step: 0.1}", "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7")]
    [InlineData("{from: -0.3, to: 0.1, step: 0.1}", "-0.3 -0.2 -0.1 0 0.1")]
    [InlineData("{from: 90, to: 0, step: -45}", "90 45 0")]
    [InlineData("{from: 0, to: 1, step: 1/3}", "0 0.3333333333333333 0.6666666666666666 1")]
    [InlineData("{from: 0, to: 1, step: 0.3}", "0 0.3 0.6 0.9")]
    [InlineData("{from: 5, to: 5, step: 1}", "5")]
    [InlineData("{from: 0.1, to: 0.5, count: 5}", "0.1 0.2 0.3 0.4 0.5")]
    [InlineData("[1e-6, '2', 2^3]", "1E-06 2 8")]
    [InlineData("[l2-stabilized, 45, '[0/90]s']", "l2-stabilized 45 [0/90]s")]
    public void A_parameter_takes_these_values(string definition, string expected) =>
        Assert.Equal(expected, string.Join(' ', With($"parameters: {{a: {definition}}}").Values("a")));

    [Fact]
    public void The_last_parameter_varies_fastest_and_sees_the_earlier_ones()
    {
        var study = With("parameters: {a: [1, 2], twice: 2 * a, b: {from: a, to: 10 * a, count: 2}}");
        Assert.Equal("2 2 4 4", string.Join(' ', study.Values("twice")));
        Assert.Equal("1 10 2 20", string.Join(' ', study.Values("b")));
    }

    [Fact]
    public void A_parameter_with_any_text_is_a_column_of_texts() =>
        Assert.Equal([Cell.Of("1"), Cell.Of("one")], With("parameters: {a: [1, one]}").Values("a"));

    [Fact]
    public void A_hundred_million_points_are_never_listed()
    {
        var study = With("parameters: {a: {from: 1, to: 1e4, step: 1}, b: {from: 0.1, to: 1000, step: 0.1}}");
        Assert.Equal(100_000_000, study.PointCount);
        Assert.Equal([Cell.Of(99_999_998), Cell.Of(1e4), Cell.Of(999.9)], study.Fail(99_999_998, "unsolved").Cells.Take(3));
    }

    [Theory]
    [InlineData("T", "30", "30")]
    [InlineData("T", "[5, 10]", "5 10")]
    [InlineData("T", "{from: 0, to: 2, step: 1}", "0 1 2")]
    [InlineData("stack", "[0/90]", "[0/90] [0/90]")]
    [InlineData("stack", "[±T]2s", "[±T]2s [±T]2s")]
    [InlineData("stack", "['[0]', '[90]']", "[0] [90] [0] [90]")]
    public void An_override_replaces_a_parameter(string name, string value, string expected)
    {
        var study = Parse(Text("parameters: {T: [0, 45], stack: '[T]s'}", Layup("$stack")), (name, value));

        Assert.Equal(expected, string.Join(' ', study.Values(name)));
    }

    [Theory]
    [InlineData("t0", "30", "--set t0: the study has no parameter 't0'. Did you mean 'T0'?")]
    [InlineData("T0", "22,5", "decimal point")]
    [InlineData("T0", "", "--set T0: ")]
    public void A_bad_override_is_refused(string name, string value, string hint) =>
        Assert.Contains(hint, Refusal(() => Parse(Text("parameters: {T0: 0}", Layup("[T0]")), (name, value))));

    [Fact]
    public void Points_that_share_a_mesh_are_neighbours_in_the_solving_order()
    {
        var study = With(
            "parameters: {T: [0, 30, 60], order: [1, 2], r: [20, 30], d: 2 * r, load: [1, 2]}",
            Layup("[T]"),
            "method: {order: order}",
            "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {radius: d / 2}}}}",
            "loads: [{edges: left, where: y > 0, force: {x: load}}]");
        var builder = new ModelBuilder(study);
        var points = Enumerable.Range(0, 24).Select(position => study.PointAt(position)).ToList();
        var models = points.ConvertAll(builder.Build);

        Assert.Equal(Enumerable.Range(0, 24).Select(point => (long)point), points.Order());
        Assert.All(models.Chunk(12), run => Assert.Single(run.Select(model => model.Mesh).Distinct()));
        Assert.All(models.Chunk(6), run => Assert.Single(run.Select(model => model.Method).Distinct()));
        Assert.NotSame(models[0].Mesh, models[^1].Mesh);
        Assert.Same(models[0].Mesh, builder.Build(0).Mesh);
    }

    [Fact]
    public void A_failed_row_quotes_its_own_value()
    {
        var rows = SampleStudy.With(
            "parameters: {given: [1_0, 2 mm, 1], t: [$given, 3 in]}",
            "laminate: {material: cfrp, ply_thickness: t, layup: '[0]'}").Solve();
        Assert.Contains("'1_0' cannot be read", rows[0]["message"].Text);
        Assert.Contains("'3 in' cannot be read", rows[1]["message"].Text);
        Assert.Contains("'2 mm' cannot be read", rows[2]["message"].Text);
        Assert.Equal("ok", rows[4]["status"].Text);
    }
}
