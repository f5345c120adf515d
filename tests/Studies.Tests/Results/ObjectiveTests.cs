using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Results;

[Trait("Category", "Quick")]
public class ObjectiveTests
{
    private const string Parameters = "parameters: {a: 254, sign: -1}";

    [Theory]
    [InlineData("Nx: abs(reaction_x('left')) / a, Ncr: buckling_1 * Nx, E: Nx / a", "Ncr")]
    [InlineData("k: 2 * buckling_1, Ncr: k * abs(reaction_x('left'))", "Ncr")]
    [InlineData("Ncr: abs(buckling_1 * reaction_x('left')) / a", "Ncr")]
    [InlineData("signed: buckling_1 * reaction_x('left'), Ncr: abs(signed)", "Ncr")]
    [InlineData("Ncr: a * buckling_1", "Ncr")]
    [InlineData("k: buckling_1 * abs(reaction_x('left')) * (1 - 0.3^2) / (a - 4)", "k")]
    [InlineData("Ncr: sign * buckling_1", "buckling_1")]
    [InlineData("use: 1 / buckling_1, square: buckling_1 * buckling_1, margin: buckling_1 - 1", "buckling_1")]
    public void The_default_is_the_load_however_it_is_built(string outputs, string expected)
    {
        var study = With(Parameters, $"outputs: {{{outputs}}}");
        Assert.Equal(new Objective(expected, Maximize: true), study.Objective);
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("K: buckling_1 / t^3, Ncr: 20 * buckling_1", "Ncr")]
    [InlineData("K: buckling_1 / t^3", "buckling_1")]
    [InlineData("u: 0.01 * buckling_1, Ncr: 'buckling_1 * abs(Nxx(0, 0))'", "Ncr")]
    [InlineData("stress: buckling_1 * abs(reaction_x('left')) / t", "stress")]
    public void A_normalized_factor_does_not_take_over(string outputs, string expected)
    {
        var study = With(
            "parameters: {t: [1, 2]}", "laminate: {material: cfrp, ply_thickness: t, layup: '[0]'}", $"outputs: {{{outputs}}}");

        Assert.Equal(expected, study.Objective?.Column);
    }

    [Fact]
    public void A_load_of_unknown_sign_gets_a_warning_where_plates_are_compared()
    {
        const string Outputs = "outputs: {Ncr: -buckling_1 * reaction_x('right')}";
        string[] sweep = [Outputs, "parameters: {T: [0, 45]}", Layup("[±T]s")];
        Assert.Contains("outputs.Ncr: designs are ranked by buckling_1", Assert.Single(With(sweep).Warnings));
        Assert.Empty(With([.. sweep, "objective: {maximize: Ncr}"]).Warnings);
        Assert.Empty(With(Outputs).Warnings);
    }

    [Fact]
    public void A_study_with_an_exact_solution_is_ranked_by_its_error()
    {
        var study = With("exact: {w: x * y}", "analyses: {static: {}}");

        Assert.Equal(new Objective("energy_error", Maximize: false), study.Objective);
    }
}
