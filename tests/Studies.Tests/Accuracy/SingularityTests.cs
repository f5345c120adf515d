using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Accuracy;

/// <summary>What rows say of corners, point loads and point supports, on aluminium plates of 300 × 200.</summary>
public class SingularityTests
{
    private const string Metal = "materials: {cfrp: {E: 70000, nu: 0.3, Xt: 300, Xc: 300, Yt: 300, Yc: 300, S: 173}}";
    private const string Window =
        "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {cut: {rectangle: {width: 100, height: 80}}}}";

    private const string Static = "analyses: {static: {}}";
    private const string Failure = "analyses: {static: {failure: tsai-wu}}";
    private const string Thick = "laminate: {material: cfrp, ply_thickness: 20, layup: '[0]'}";
    private const string Pressure = "loads: [{pressure: 0.01}]";
    private const string FourPoints = "supports: [{at: [-100, -70], fix: [w]}, {at: [100, -70], fix: [w]}, "
        + "{at: [100, 70], fix: [w]}, {at: [-100, 70], fix: [w]}]";

    [Fact]
    public void A_stress_on_a_corner_says_why_it_cannot_converge()
    {
        var row = Chosen(Metal, Window, Static, "outputs: {corner: 'Nxx(50, 40)'}").Solve()[0];

        Assert.Equal("ok", row["status"].Text);

        // The stress has no limit, so the estimate is the largest that there is.
        Assert.Equal(1, row["error_estimate"].Number);
        Assert.Matches(@"not met: corner .* re-entrant corner at \(50, 40\), .* no finite value", row["message"].Text);
        Assert.InRange(Assert.NotNull(row["solved_order"].Number), 4, 6);
    }

    [Fact]
    public void A_stress_beside_a_corner_converges()
    {
        var row = Chosen(Metal, Window, Static, "outputs: {near: 'Nxx(51, 41)'}").Solve()[0];

        var graded = With(
            Metal, Window, Static, "outputs: {near: 'Nxx(51, 41)'}", "method: {order: 7}",
            "mesh: {size: 25, refine: [{at: [50, 40], levels: 12}, {edges: cut, levels: 2}]}").Solve()[0];
        Assert.Null(row["message"].Text);
        Near(Assert.NotNull(graded["near"].Number), row["near"], 0.005);
    }

    [Fact]
    public void A_failure_on_a_corner_is_marked()
    {
        var row = Chosen(Metal, Window, Failure).Solve()[0];

        Assert.Equal(1, row["failure_singular"].Number);
        Assert.Matches("not met: reserve_factor .* re-entrant corner", row["message"].Text);
    }

    [Fact]
    public void A_clamp_that_meets_a_line_of_symmetry_is_no_singularity()
    {
        var whole = Chosen(Metal, Pressure, Failure, "supports: [{edges: outline, type: clamped}]").Solve()[0];

        var quarter = Chosen(
            Metal, Pressure, Failure, "geometry: {outline: {rectangle: {width: 150, height: 100}}}",
            "supports: [{edges: [left, bottom], type: symmetry}, {edges: [right, top], type: clamped}]").Solve()[0];

        Assert.Null(quarter["message"].Text);
        Assert.Equal(0, quarter["failure_singular"].Number);
        Near(Assert.NotNull(whole["reserve_factor"].Number), quarter["reserve_factor"], 0.005);
    }

    [Fact]
    public void A_thick_plate_on_four_points_stops_early_and_does_not_look_converged()
    {
        var row = Chosen(Metal, Thick, FourPoints, Pressure, Static).Solve()[0];

        Assert.Matches("not met: .* depends on a point support", row["message"].Text);
        Assert.InRange(Assert.NotNull(row["error_estimate"].Number), 0.02, 1);
        Assert.InRange(Assert.NotNull(row["solved_order"].Number), 4, 5);
    }

    [Fact]
    public void With_an_order_the_row_names_the_dependence_too() => Assert.Contains(
        "depends on a point support", With(Metal, Thick, FourPoints, Pressure, Static).Solve()[0]["message"].Text);

    /// <summary>A force P that is made ten times narrower sinks by a further P ln 10 / (2π k G t).</summary>
    [Fact]
    public void The_dependence_on_a_point_load_has_the_size_that_shear_gives_it()
    {
        var row = With(Metal, Thick, "loads: [{at: [0, 0], force: {z: 1}}]", Static).Solve()[0];

        var further = Math.Log(10) / (Math.Tau * 5 / 6 * 70000 / 2.6 * 20);
        var percent = 100 * further / Assert.NotNull(row["max_deflection"].Number);
        Assert.Matches($@"depends on a point load at \(0, 0\), .* changes by {percent:G2} %", row["message"].Text);
    }

    [Fact]
    public void Pins_that_carry_no_force_give_no_warning()
    {
        var pinned = "supports: [{edges: outline, fix: [w]}, {at: [-150, 0], fix: [u, v]}, {at: [150, 0], fix: [v]}]";

        Assert.Null(Chosen(Metal, pinned, "analyses: {static: {}, buckling: {}}").Solve()[0]["message"].Text);
    }
}
