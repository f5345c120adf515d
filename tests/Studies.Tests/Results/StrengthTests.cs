using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Results;

[Trait("Category", "Quick")]
public class StrengthTests
{
    private const string Strong =
        "materials: {cfrp: {E1: 130000, E2: 4650, nu12: 0.35, G12: 4650, Xt: 1200, Xc: 1000, Yt: 50, Yc: 120, S: 75}}";

    [Fact]
    public void An_off_axis_ply_fails_as_each_criterion_says()
    {
        var rows = With(
            "parameters: {criterion: [max-stress, tsai-hill, tsai-wu, hashin]}",
            Strong,
            Layup("[45_8]"),
            "loads: [{edges: outline, resultants: {Nxx: 2}}]",
            "analyses: {static: {failure: $criterion}}",
            "outputs: {along: 'sigma_1(1, 2, 3)', shear: 'tau_12(1, 2, 8, 1)', slip: 'gamma_12(1, 2, 1)'}").Solve();

        // Along, across and in shear, the ply has stresses of size 1. The first two sums are those of Tsai and Wu.
        var quadratic = 1 / 1.2e6 + 1 / 6e3 + 1 / 5625.0 - 1 / Math.Sqrt(7.2e9);
        var linear = 1 / 1200.0 - 1e-3 + 0.02 - 1 / 120.0;
        var interactive = 1 / Math.Sqrt(1 / 2500.0 + 1 / 5625.0);
        double[] reserves = [50, interactive, 2 / (linear + Math.Sqrt(linear * linear + 4 * quadratic)), interactive];
        Assert.All(reserves.Zip(rows), pair => Near(pair.First, pair.Second["reserve_factor"], 1e-9));
        Assert.All(rows, row =>
        {
            Assert.Equal("matrix-tension", row["failure_mode"].Text);
            Assert.Equal(1, row["failure_ply"].Number);
            Assert.Equal(0, row["failure_singular"].Number);
        });
        Near(1, rows[0]["along"], 1e-9);
        Near(-1, rows[0]["shear"], 1e-9);
        Near(-1 / 4650.0, rows[0]["slip"], 1e-9);
    }

    [Fact]
    public void A_ply_that_is_not_there_leaves_its_output_empty()
    {
        var row = With("outputs: {stress: 'sigma_1(0, 0, 9)'}").Solve()[0];

        Assert.True(row["stress"].IsEmpty);
        Assert.Contains("from 1 to 8", row["message"].Text);
    }

    [Fact]
    public void Failure_needs_all_five_strengths() =>
        Assert.Contains("Xt, Xc, Yt, Yc and S", Refusal(() => With("analyses: {static: {failure: hashin}}")));

    [Fact]
    public void A_filter_on_the_steering_radius_keeps_straight_fibres()
    {
        var study = With(
            "parameters: {T: [0, 30, 90], t: [0.1, -1]}", "laminate: {material: cfrp, ply_thickness: t, layup: '[±<0|T>]s'}");
        var filter = RowFilter.Parse("steering_radius > 200", study.Columns);

        var rows = study.Solve();

        Near(900 / Math.PI, rows[2]["steering_radius"], 1e-12);
        Assert.Equal([true, false, true, false, false, false], rows.Select(row => filter.Matches([.. row.Values])));
    }
}
