using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Loading;

/// <summary>The sections "exact" and "fields".</summary>
[Trait("Category", "Quick")]
public class ExactTests
{
    private const string Static = "analyses: {static: {}}";
    private const string Derived = "loads: [{from: exact}]";

    [Fact]
    public void A_polynomial_is_reproduced_from_its_own_order_on()
    {
        var rows = With(
            "parameters: {p: [2, 3]}", "fields: {s: x / 100, t: y / 100}", Layup("[20/-70]"), "method: {order: p}",
            "exact: {u: s^3, v: s * t, w: s^2 * t, theta_x: t^2 / 100, theta_y: s / 100}",
            "supports: [{edges: left, move: exact}]", Derived, Static, "outputs: {tip: 'w(150, 100)'}").Solve();

        // Order 2 misses the cubic terms. Its error is recorded, not derived.
        Near(0.375, rows[0]["energy_error"], 1e-3);
        Assert.InRange(Assert.NotNull(rows[1]["energy_error"].Number), 0, 1e-8);
        Assert.Equal(2.25, Assert.NotNull(rows[1]["tip"].Number), 1e-6);
    }

    [Fact]
    public void The_error_is_a_share_of_the_exact_solution()
    {
        var rows = With(
            "parameters: {stretch: [1, 4]}", "materials: {cfrp: {E: 1000, nu: 0}}", "exact: {u: stretch * x / 1000}",
            "loads: [{edges: outline, resultants: {Nxx: 1}}]", Static).Solve();

        Assert.Equal(0, Assert.NotNull(rows[0]["energy_error"].Number), 1e-10);
        Assert.Equal(0.75, Assert.NotNull(rows[1]["energy_error"].Number), 1e-10);
    }

    [Fact]
    public void A_solution_that_is_zero_on_the_edges_but_for_round_off_can_be_prescribed_there()
    {
        var row = With(
            "geometry: {outline: {polygon: [[0.1, 0.1], [0.7, 0.1], [0.7, 0.7], [0.1, 0.7]]}}", "mesh: {size: 0.2}",
            "method: {order: 6}", "exact: {u: sin(pi * (x - 0.1) / 0.6) * sin(pi * (y - 0.1) / 0.6)}",
            "supports: [{edges: outline, move: exact}]", Derived, Static).Solve().Single();

        Assert.Null(row["message"].Text);
        Assert.InRange(Assert.NotNull(row["energy_error"].Number), 0, 1e-4);
    }

    [Fact]
    public void A_solution_without_strain_has_no_relative_error_and_says_so()
    {
        var row = With("exact: {u: 1}", Static).Solve().Single();
        Assert.Equal((Cell.Of("ok"), Cell.Empty), (row["status"], row["energy_error"]));
        Assert.Contains("strains nothing", row["message"].Text);
    }

    [Fact]
    public void A_hash_follows_the_solution_and_what_the_fields_stand_for()
    {
        static string Hash(params string[] sections) => With([Static, .. sections]).PointHash(0);
        Assert.Distinct([Hash(), Hash("exact: {u: x}"), Hash("exact: {v: x}"), Hash("exact: {u: x}", Derived)]);
        Assert.Equal(Hash("loads: [{pressure: 2 * (x + y)}]"), Hash("fields: {f: x + y}", "loads: [{pressure: 2 * f}]"));
        Assert.NotEqual(Hash("fields: {f: x}", "loads: [{pressure: f}]"), Hash("fields: {f: y}", "loads: [{pressure: f}]"));
    }

    [Fact]
    public void A_field_where_a_number_belongs_is_explained() =>
        Assert.Contains("only in loads", Refusal(() => With("fields: {f: x}", "mesh: {size: f}")));

    [Fact]
    public void Fields_that_double_without_end_are_refused()
    {
        var fields = string.Concat(Enumerable.Range(1, 60).Select(i => $", f{i}: f{i - 1} * f{i - 1}"));
        Assert.Contains("too long", Refusal(() => With($"fields: {{f0: x{fields}}}")));
    }
}
