using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Formulas;

[Trait("Category", "Quick")]
public class RoundingTests
{
    [Theory]
    [InlineData("round(2.5)", 3)]
    [InlineData("round(-2.5)", -3)]
    [InlineData("ROUND(2.49)", 2)]
    [InlineData("round(1.005, 2)", 1.01)]
    [InlineData("round(1250, -2)", 1300)]
    [InlineData("floor(0.3 / 0.1)", 3)]
    [InlineData("floor(-0.5)", -1)]
    [InlineData("ceil(0.1 * 3 / 0.1)", 3)]
    [InlineData("ceil(3.000001)", 4)]
    [InlineData("log10(0.001)", -3)]
    public void A_formula_rounds_as_a_spreadsheet_does(string formula, double expected) =>
        Assert.Equal(expected, With($"parameters: {{a: '{formula}'}}").Values("a")[0].Number);

    [Fact]
    public void A_parameter_may_still_have_the_name_of_such_a_function() =>
        Assert.Equal(4, With("parameters: {floor: 2.5, a: floor(floor) * 2}").Values("a")[0].Number);

    [Theory]
    [InlineData("30 * round(x / 130)", "if(abs(x) < 65, 0, if(x > 0, 30, -30))")]
    [InlineData("40 * floor(abs(x) / 110)", "if(abs(x) < 110, 0, 40)")]
    public void The_mesh_follows_the_steps_of_a_rounded_angle(string rounded, string switched)
    {
        Cell Factor(string angle) =>
            With(Layup("[±A]s", $"angles: {{A: '{angle}'}}"), "mesh: {}", "method: {tolerance: 0.002}").Solve()[0]["buckling_1"];
        Near(Assert.NotNull(Factor(switched).Number), Factor(rounded), 1e-3);
    }
}
