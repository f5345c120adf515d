using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Fitting;

/// <summary>The reactions of a 300 × 200 plate must add up to the integral of its load, and the row must not warn.</summary>
public class TotalLoadTests
{
    /// <summary>The fit aims at 1e-4 for the quadrature, and at 5e-4 for the polynomial sides of the lowest orders.</summary>
    private const double Tolerance = 1e-3;

    private const string Fields =
        "fields: {r: 'sqrt((x-37)^2 + (y-21)^2)', s: 'sqrt(x^2 + y^2)', u: 0.8*x + 0.6*y, v: 0.8*y - 0.6*x}";

    private static readonly Dictionary<string, double> Totals = new()
    {
        ["if(abs(x-60) < 2 and abs(y-30) < 2, 1, 0)"] = 16,
        ["max(abs(x-50), abs(y)) < 0.01"] = 4e-4,
        ["abs(x-7) + abs(y-3) < 20"] = 800,
        ["abs(u-11) < 30 and abs(v) < 4"] = 480,
        ["x > 0 and y > 0 and x + 2*y < 60"] = 900,
        ["x*y > 0"] = 30_000,
        ["(x-7)^2 < (y-3)^2"] = 97 * 97 + 103 * 103,
        ["x*y - 7*y - 3*x + 21 > 0"] = 143 * 97 + 157 * 103,
        ["r < 0.05"] = Math.PI * 0.0025,
        ["r < 40"] = Math.PI * 1600,
        ["s < 50"] = Math.PI * 2500,
        ["s < 100"] = Math.PI * 10_000,
        ["s < 49.9999"] = Math.PI * 2500,
        ["s < 50.0001"] = Math.PI * 2500,
        ["x^2 + (y-30)^2 < 2500"] = Math.PI * 2500,
        ["(x-150)^2 + y^2 < 100"] = Math.PI * 50,
        ["abs(r-40) < 0.5"] = Math.PI * 80,
        ["(u/70)^2 + (v/9)^2 < 1"] = Math.PI * 630,
        ["r < 30 and atan2(y-21, x-37) > 2"] = 450 * (Math.PI - 2),
        ["s < 60 and abs(atan(y/x)) < 0.3"] = 3600 * 0.6,
        ["sin(pi*x/30) * sin(pi*y/25) > 0"] = 30_000,
        ["cos(pi*x/50) > cos(pi*y/50)"] = 30_000,
        ["(1 + (-1)^(floor(x/30) + floor(y/25))) / 2"] = 30_000,
        ["(r < 20) + (abs(x-37) < 5) + if(r >= 20, 0, 2)"] = Math.PI * 1200 + 2000,
        ["r < 20 or (x-57)^2 + (y-21)^2 < 400"] = 400 * (4 * Math.PI / 3 + Math.Sqrt(3) / 2),
        ["y < 20 * sin(pi*x/50)"] = 30_000,
        ["x > 50.00001 and x < 80"] = 6000,
        ["x > 50.02 and x < 80"] = 5996,
        ["abs(x-50) < 1e-4"] = 0.04,
        ["if(r < 5, sqrt(1 - (r/5)^2), 0)"] = Math.PI * 50 / 3,
        ["sqrt(max(0, 1 - (r/5)^2))"] = Math.PI * 50 / 3,
        ["(x+25)^2 + (y-33)^2 < 800"] = Math.PI * 800,
        ["max(0, 1 - r/8)"] = Math.PI * 64 / 3,
        ["exp(-(r/2)^2)"] = Math.PI * 4,
        ["exp(-(s/0.05)^2)"] = Math.PI * 0.0025,
        ["exp(-(x^2 - 20*x + 100 + y^2))"] = Math.PI,
        ["x + 1e3 * exp(-(r/2)^2)"] = Math.PI * 4e3,
        ["exp(-(x/1)^2)"] = 200 * Math.Sqrt(Math.PI),
        ["exp(-(u-9)^2) * cos(pi*y/200)"] = 1.25 * Math.Sqrt(Math.PI) * 400 / Math.PI,
        ["exp(-(r-40)^2)"] = 80 * Math.Pow(Math.PI, 1.5),
        ["1 / (1 + r^2)^3"] = Math.PI / 2,
        ["1 / (1 + exp(-(x-120)/0.5))"] = 6000,
    };

    public static TheoryData<string> Pressures => [.. Totals.Keys];

    [Theory]
    [MemberData(nameof(Pressures))]
    public void A_pressure_keeps_its_total(string pressure) =>
        AssertTotal(Totals[pressure], $"pressure: '{pressure}'", "method: {order: 3}");

    [Theory]
    [InlineData("r < 0.05", 1, "grid")]
    [InlineData("exp(-(r/2)^2)", 1, "grid")]
    [InlineData("exp(-(x/1)^2)", 1, "voronoi")]
    [InlineData("abs(r-40) < 0.5", 2, "voronoi")]
    [InlineData("if(r < 5, sqrt(1 - (r/5)^2), 0)", 2, "voronoi")]
    [InlineData("s < 100", 7, "grid")]
    [InlineData("r < 30 and atan2(y-21, x-37) > 2", 6, "voronoi")]
    public void So_it_does_at_other_orders_and_on_other_cells(string pressure, int order, string kind) => AssertTotal(
        Totals[pressure], $"pressure: '{pressure}'", $"method: {{order: {order}}}", $"mesh: {{size: 90, kind: {kind}}}");

    [Theory]
    [InlineData("s < 45", Math.PI * (2025 - 900))]
    [InlineData("s < 33", Math.PI * (1089 - 900), 1)]
    [InlineData("s > 30", 60_000 - Math.PI * 900)]
    [InlineData("(x-40)^2 + y^2 < 100", Math.PI * 100)]
    [InlineData("x > 0 and abs(y) < 30", 9000 - Math.PI * 450)]
    [InlineData("(x-29)^2 + y^2 < 0.5", 0)]
    [InlineData("(s < 90) * (30/s)^4", Math.PI * 800)]
    public void A_patch_may_meet_a_hole(string pressure, double total, int order = 3) => AssertTotal(
        total,
        $"pressure: '{pressure}'",
        "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {radius: 30}}}}",
        $"method: {{order: {order}}}");

    [Theory]
    [InlineData("edges: top, force: {z: 'if(abs(x-31) < 0.01, 1, 0)'}", 0.02)]
    [InlineData("edges: top, force: {z: 'x > 50.000001'}", 100)]
    [InlineData("edges: top, force: {z: 'max(0, 1 - abs(x-31)/4)'}", 4)]
    [InlineData("edges: top, force: {z: '1 / (1 + (x-31)^2)^1.5'}", 2)]
    [InlineData("edges: [top, right], force: {z: 'if(y == 100, abs(x) < 3, 0)'}", 6)]
    [InlineData("edges: top, where: abs(x-31.01) < 0.002, force: {z: 1}", 0.004)]
    [InlineData("edges: top, where: x > 20, force: {z: 'sqrt(x-20) * (x < 29)'}", 18)]
    [InlineData("edges: hole, force: {z: 'abs(atan2(y, x) - 1) < 0.01'}", 0.6)]
    public void An_edge_load_keeps_its_total(string load, double total) => AssertTotal(
        total,
        load,
        "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {radius: 30}}}}",
        "supports: [{edges: bottom, type: clamped}]");

    [Theory]
    [InlineData("r < 3")]
    [InlineData("exp(-(r/3)^2)")]
    public void The_cells_of_a_mesh_file_are_divided_too(string pressure)
    {
        var file = "v -150 -100 0\nv 150 -100 0\nv 150 100 0\nv -150 100 0\nv 20 10 0\nf 1 2 5\nf 2 3 5\nf 3 4 1 5\n"u8.ToArray();
        var lines = Loaded($"pressure: '{pressure}'", "mesh: {file: a.obj}").Split('\n');
        var text = string.Join('\n', lines.Where(line => Key(line) != "geometry"));
        var source = new StudySource("panel.yaml", text, [], new Dictionary<string, byte[]> { ["a.obj"] = file });

        Near(Math.PI * 9, Study.Parse(source).Solve()[0]["total"], Tolerance);
    }

    private static string Loaded(string load, params string[] sections) => Text(
        [.. sections, Fields, $"loads: [{{{load}}}]", "analyses: {static: {}}", "outputs: {total: -reaction_z('outline')}"]);

    private static void AssertTotal(double total, string load, params string[] sections)
    {
        var row = Parse(Loaded(load, sections)).Solve()[0];

        Assert.DoesNotContain("loads[0]", row["message"].ToString());
        Near(total, row["total"], Tolerance);
    }
}
