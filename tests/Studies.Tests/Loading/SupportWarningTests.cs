using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Loading;

/// <summary>Supports that swallow a load, or that hold a polygon which stands for a curve.</summary>
public class SupportWarningTests
{
    private const string Clamped = "{edges: outline, type: clamped}";
    private const string TwoClamped = "{edges: [left, right], type: clamped}, {edges: [top, bottom], type: simply_supported}";
    private const string Cantilever = "{edges: left, type: clamped}";
    private const string Quarter = "{edges: [left, bottom], type: symmetry}, {edges: [right, top], type: simply_supported}";

    private static readonly string[] Vibration =
    [
        "materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, density: 1.6e-9}}",
        "laminate: {material: cfrp, ply_thickness: 0.25, layup: '[0/90]s'}", "loads: []", "method: {order: 5}",
        "analyses: {vibration: {}}",
    ];

    [Theory]
    [InlineData(Clamped, "edges: outline, resultants: {Nxx: -100}", "Nxx acts on", "A clamped edge")]
    [InlineData(TwoClamped, "edges: outline, resultants: {Nxx: -1, Nyy: -1}", "Nxx acts on", "none of it")]
    [InlineData(TwoClamped, "edges: outline, resultants: {Nxy: 1}", "Nxy acts on", "that part")]
    [InlineData(TwoClamped, "edges: outline, force: {normal: -1}", "a force acts on", "fix: [w, theta_x, theta_y]")]
    [InlineData(TwoClamped, "edges: left, force: {x: 1}}, {edges: right, force: {x: -1}", "a force acts on", "none of it")]
    [InlineData(Cantilever, "edges: left, moment: {normal: 1}", "a moment acts on", "Free those components")]
    [InlineData("{edges: right, move: {u: -0.01}}", "edges: right, force: {x: -1}", "a force", "none of it")]
    [InlineData("{edges: outline, fix: [w]}", "at: [150, 0], force: {z: 1}", "a force", "(150, 0)")]
    [InlineData("{at: [0, 0], fix: [w]}", "at: [0, 0], force: {z: 1}", "a force", "none of it")]
    [InlineData("{edges: outline, type: $held}", "edges: outline, resultants: {Nxx: -1}", "Nxx", "A clamped edge")]
    public void A_load_on_held_components_gets_one_warning(string supports, string load, string start, string advice)
    {
        var parameters = supports.Contains('$') ? "held: [simply_supported, clamped]" : "";
        var warning = Assert.Single(
            With($"parameters: {{{parameters}}}", $"supports: [{supports}]", $"loads: [{{{load}}}]").Warnings);
        Assert.Contains($"loads[0]: {start}", warning);
        Assert.Contains(advice, warning);
    }

    [Theory]
    [InlineData("{edges: outline, fix: [w, theta_x, theta_y]}", "edges: outline, resultants: {Nxx: -100}")]
    [InlineData(TwoClamped, "edges: outline, resultants: {Nyy: -1}")]
    [InlineData(Cantilever, "edges: outline, resultants: {Nxx: -y, Nyy: -1, Nxy: 1}")]
    [InlineData(Cantilever, "edges: outline, force: {z: 1, x: 0}")]
    [InlineData(Quarter, "edges: outline, resultants: {Nxx: -1 + y / 200, Nyy: -1}")]
    [InlineData("{edges: outline, fix: [w]}, {edges: [left, right], fix: [u_t]}", "edges: outline, resultants: {Nxy: 1}")]
    [InlineData("{edges: outline, fix: [u_t, w]}", "edges: outline, force: {normal: -1}")]
    [InlineData("{edges: right, where: y > 0, type: clamped}", "edges: right, where: y < 0, force: {x: -1}")]
    [InlineData("{edges: outline, fix: [w]}, {at: [150, 0], fix: [u, v]}", "edges: outline, resultants: {Nxx: -1}")]
    [InlineData("{edges: left, fix: [u]}", "edges: left, force: {x: 1}}, {edges: right, force: {x: -1}")]
    [InlineData(Clamped, "at: [0, 0], force: {x: 1, z: 1}")]
    public void A_load_that_enters_the_plate_gets_none(string supports, string load) =>
        Assert.Empty(With($"supports: [{supports}]", $"loads: [{{{load}}}]").Warnings);

    [Fact]
    public void A_hinged_polygon_gets_a_warning_whose_advice_gives_the_curved_plate()
    {
        var warning = Assert.Single(With([.. Vibration, Polygon(72)]).Warnings);
        Assert.Contains("has 72 kinks", warning);
        Assert.Contains("add 'round_kinks: 9' to 'mesh'", warning);

        var rounded = With([.. Vibration, Polygon(72), "mesh: {size: 50, round_kinks: 9}"]);
        var ellipse = With([.. Vibration, "geometry: {outline: {ellipse: {semi_axes: [150, 100]}}}", "mesh: {size: 50}"]);
        Assert.Empty(rounded.Warnings);
        Near(90.29, ellipse.Solve()[0]["frequency_1"], 1e-3);
        Near(90.29, rounded.Solve()[0]["frequency_1"], 2e-3);
    }

    [Fact]
    public void A_cutout_and_a_path_of_lines_count_too()
    {
        var vertices = Vertices(24, 0.4);
        var lines = string.Join(", ", vertices.Skip(1).Append(vertices[0]).Select(end => $"{{line: {end}}}"));
        string[] sections =
        [
            "geometry: {outline: {rectangle: {width: 300, height: 200}}, " +
            $"cutouts: {{hole: {{path: {{start: {vertices[0]}, segments: [{lines}]}}}}}}}}",
            "supports: [{edges: boundary, type: simply_supported}]",
        ];
        Assert.Contains("has 24 kinks", Assert.Single(With(sections).Warnings));
        var rounded = With([.. sections, "mesh: {size: 50, round_kinks: 30}"]);
        Assert.Equal(300 * 200 - Math.PI * 60 * 40, rounded.Model().Mesh.Area, 2.0);
    }

    [Theory]
    [InlineData(72, "supports: [{edges: outline, type: clamped}]")]
    [InlineData(72, "supports: [{edges: outline, fix: [w]}]")]
    [InlineData(72, "mesh: {size: 100, round_kinks: 0}")]
    [InlineData(8, "mesh: {size: 100}")]
    public void Real_corners_and_supports_that_do_not_feel_kinks_get_none(int sides, string section) =>
        Assert.Empty(With([.. Vibration, Polygon(sides), section]).Warnings);

    private static string Polygon(int sides) => $"geometry: {{outline: {{polygon: [{string.Join(", ", Vertices(sides, 1))}]}}}}";

    private static string[] Vertices(int sides, double scale)
    {
        var directions = Enumerable.Range(0, sides).Select(vertex => double.SinCosPi(2.0 * vertex / sides));
        return [.. directions.Select(at => $"[{scale * 150 * at.CosPi:F6}, {scale * 100 * at.SinPi:F6}]")];
    }
}
