using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests;

/// <summary>Shapes, supports, loads and laminates, from the text of a study to a closed form.</summary>
public class ClosedFormTests
{
    private const double H = 2;
    private const double E = 70000;
    private const double Nu = 0.3;
    private const double Radius = 100;
    private const double Inner = 40;
    private const double Bending = E * H * H * H / (12 * (1 - Nu * Nu));
    private const double Modulus = E / (2 * (1 + Nu));
    private const double Shear = 5.0 / 6 * Modulus * H;

    // The wave numbers of one half-wave along and across the sample plate.
    private const double Alpha = Math.PI / 300;
    private const double Beta = Math.PI / 200;

    private const string Fine = "mesh: {size: 25}";
    private const string Disc = "geometry: {outline: {circle: {radius: 100}}}";
    private const string Ring = "geometry: {outline: {circle: {radius: 100}}, cutouts: {hole: {circle: {radius: 40}}}}";

    private static readonly string[] Plate =
    [
        "materials: {alloy: {E: 70000, nu: 0.3, density: 2.7e-9}, soft: {E: 7000, nu: 0.3, density: 1e-9, alpha: 1e-4}}",
        "laminate: {material: alloy, ply_thickness: 2, layup: '[0]'}",
        "supports: []",
        "mesh: {size: 50}",
        "method: {order: 6}",
        "analyses: {static: {}}",
    ];

    /// <summary>Each has the point (60, 30) in its material.</summary>
    [Theory]
    [InlineData("outline: {rectangle: {width: 240, height: 160, rotation: 25, corner_radius: 30}}")]
    [InlineData("outline: {ellipse: {semi_axes: [130, 70], rotation: 20}}, cutouts: {a: {ellipse: {semi_axes: [30, 10]}}}")]
    [InlineData("outline: {polygon: [[0, 0], [150, 0], [150, 60], [70, 70], [60, 150], [0, 150]]}")]
    [InlineData("outline: {path: {start: [0, 0], segments: [{line: [200, 0]}, {arc: [200, 100], through: [230, 50]}, " +
        "{bezier: [0, 100], controls: [[150, 140], [50, 60]]}, {arc: [0, 0], center: [-100, 50], clockwise: true}]}}")]
    [InlineData("outline: {circle: {radius: 120}}, cutouts: {a: {circle: {radius: 30}}, " +
        "b: {rectangle: {width: 60, height: 20, center: [-40, 0]}}, notch: {circle: {radius: 25, center: [0, 120]}}}")]
    public void Any_shape_carries_an_even_pull_and_an_even_moment(string geometry)
    {
        var row = Solve(
            $"geometry: {{{geometry}}}", "method: {order: 4}",
            "loads: [{edges: boundary, force: {normal: 3}, moment: {normal: 5}}]",
            "outputs: {N: 'Nxx(60, 30)', M: 'Myy(60, 30)', area: mass / 2.7e-9 / 2, energy: strain_energy / area}");

        Near(3, row["N"], 1e-4);
        Near(5, row["M"], 1e-4);
        Near(9 * (1 - Nu) / (E * H) + 25 / (Bending * (1 + Nu)), row["energy"], 1e-5);
    }

    [Theory]
    [InlineData("clamped", 1)]
    [InlineData("simply_supported", (5 + Nu) / (1 + Nu))]
    public void A_disc_bends_under_pressure(string support, double factor)
    {
        var row = Solve(Disc, $"supports: [{{edges: outline, type: {support}}}]", "loads: [{pressure: 1}]");

        Near(factor * Math.Pow(Radius, 4) / (64 * Bending) + Radius * Radius / (4 * Shear), row["max_deflection"], 1e-5);
    }

    [Fact]
    public void A_sector_between_lines_of_symmetry_bends_like_the_disc()
    {
        var row = Solve(
            "geometry: {outline: {path: {start: [0, 0], segments: [{line: [80, 60], name: first}, " +
            "{arc: [-28, 96], center: [0, 0], name: rim}, {line: [0, 0], name: second}]}}}",
            "supports: [{edges: rim, type: clamped}, {edges: [first, second], type: symmetry}]",
            "loads: [{pressure: 1}]");

        Near(Math.Pow(Radius, 4) / (64 * Bending) + Radius * Radius / (4 * Shear), row["max_deflection"], 1e-5);
    }

    [Fact]
    public void A_rim_that_is_moved_and_turned_along_its_normal_strains_a_disc_evenly()
    {
        var row = Solve(
            Disc, "supports: [{edges: outline, fix: [w], move: {u_n: 0.1, theta_n: 0.01}}]", "loads: []",
            "outputs: {N: 'Nyy(60, 30)', M: 'Mxx(60, 30)'}");

        Near(E * H / (1 - Nu) * 0.1 / Radius, row["N"], 1e-5);
        Near(Bending * (1 + Nu) * 0.01 / Radius, row["M"], 1e-5);
    }

    [Fact]
    public void Pressure_in_a_hole_gives_Lames_hoop_force()
    {
        var row = Solve(Ring, Fine, "loads: [{edges: hole, force: {normal: -1}}]", "outputs: {hoop: 'Nyy(70, 0)'}");

        Near(Inner * Inner / (Radius * Radius - Inner * Inner) * (1 + Radius * Radius / (70 * 70)), row["hoop"], 1e-3);
    }

    /// <summary>The hole's tangent runs clockwise, the outline's counter-clockwise.</summary>
    [Theory]
    [InlineData("supports: [{edges: hole, fix: [u_n, u_t]}]", "loads: [{edges: outline, force: {tangent: 1}}]", Radius * Radius)]
    [InlineData("supports: [{edges: outline, fix: [u_t]}]", "loads: [{edges: hole, force: {tangent: 1}}]", Inner * Inner)]
    [InlineData("supports: [{edges: hole, fix: [u, v]}, {edges: outline, move: {u_t: 1}}]", "loads: []",
        2 * Modulus * H / Radius / (1 / (Inner * Inner) - 1 / (Radius * Radius)))]
    public void A_ring_twists_in_its_plane(string supports, string loads, double shearTimesRadiusSquared)
    {
        var row = Solve(Ring, Fine, supports, loads, "outputs: {twist: 'v(100, 0) / 100 - v(40, 0) / 40'}");

        var twist = shearTimesRadiusSquared / (2 * Modulus * H) * (1 / (Inner * Inner) - 1 / (Radius * Radius));
        Near(twist, row["twist"], 1e-4);
    }

    [Fact]
    public void A_load_on_part_of_a_rim_adds_up_to_its_chord_and_its_arc()
    {
        var row = Solve(
            Ring, "supports: [{edges: hole, type: clamped}]",
            "loads: [{edges: outline, where: x > 60, force: {normal: 1, z: 1}}]",
            "outputs: {Rx: reaction_x('hole'), Rz: reaction_z('hole')}");

        Near(-160, row["Rx"], 1e-6);
        Near(-2 * Radius * Math.Acos(0.6), row["Rz"], 1e-6);
    }

    [Fact]
    public void Supports_on_parts_of_edges_share_a_point_load_by_the_lever_rule()
    {
        var row = SolveWithPointLoad(
            "supports: [{edges: left, where: abs(y) < 33, fix: [w]}, {edges: right, where: y > 12, fix: [w]}]",
            "loads: [{at: [37, 11], force: {z: 6}}, {at: [-20, -100], moment: {x: 90}}]",
            "outputs: {R: reaction_z('right'), held: 'w(150, 13)', free: 'w(150, -50)'}");

        // A positive theta_x lowers the side of positive x.
        Near(-(6 * 187 - 90) / 300.0, row["R"], 1e-7);
        Assert.Equal(0, Assert.NotNull(row["held"].Number), 1e-12);
        Assert.True(row["free"].Number > 1e-3);
    }

    [Fact]
    public void A_point_load_on_a_clamped_disc_gives_its_deflection_away_from_the_load()
    {
        const double R = 50;
        var thin = (Radius * Radius - R * R + 2 * R * R * Math.Log(R / Radius)) / (16 * Math.PI * Bending);
        var row = SolveWithPointLoad(
            Disc, "supports: [{edges: outline, type: clamped}]", "loads: [{at: [0, 0], force: {z: 1}}]",
            "mesh: {size: 50, refine: [{at: [0, 0], levels: 2}]}", "outputs: {sag: 'w(30, 40)'}");

        Near(thin + Math.Log(Radius / R) / (2 * Math.PI * Shear), row["sag"], 1e-4);
    }

    /// <summary>The preload is Nyy = −20, as a load or as a move. The scaled forces cause no strain along y.</summary>
    [Theory]
    [InlineData("", "{edges: outline, resultants: {Nyy: -20}, preload: true}")]
    [InlineData(", {edges: [bottom, top], move: {v: -20 * y / 140000}, preload: true}", "")]
    public void A_preload_is_not_scaled(string move, string load)
    {
        var row = Solve(
            $"supports: [{{edges: outline, type: simply_supported}}{move}]",
            $"loads: [{{edges: outline, resultants: {{Nxx: -1, Nyy: -0.3}}}}, {load}]", "analyses: {buckling: {}}");

        Near((WaveStiffness() - 20 * Beta * Beta) / (Alpha * Alpha + Nu * Beta * Beta), row["buckling_1"], 1e-5);
    }

    [Fact]
    public void A_prestress_shifts_the_square_of_a_frequency_in_proportion()
    {
        var rows = Sweep(
            "parameters: {N: [0, -50, 250]}", "supports: [{edges: outline, type: simply_supported}]",
            "loads: [{edges: outline, resultants: {Nxx: N}}]", "analyses: {vibration: {prestress: true}}");

        var unstressed = Assert.NotNull(rows[0]["frequency_1"].Number);
        Assert.All(rows, row =>
        {
            var force = Assert.NotNull(row["N"].Number);
            Near(unstressed * Math.Sqrt(1 + force * Alpha * Alpha / WaveStiffness()), row["frequency_1"], 1e-6);
        });
    }

    [Fact]
    public void Two_materials_curl_when_heated_as_Timoshenko_found()
    {
        // Equal thicknesses, with moduli in the ratio n. The top one expands, so the plate becomes a dome.
        const double N = 0.1;
        const double Mismatch = 50 * 1e-4;
        var row = Solve(
            "laminate: {ply_thickness: 1, plies: [{material: alloy, angle: 0}, {material: soft, angle: 0}]}",
            "loads: [{temperature: 50}]", "outputs: {curvature: '(2 * w(0, 0) - w(100, 0) - w(-100, 0)) / 100^2'}");

        Near(24 * Mismatch / (H * (14 + N + 1 / N)), row["curvature"], 1e-7);
        Near(300 * 200 * 3.7e-9, row["mass"], 1e-12);
    }

    /// <summary>A strip whose angle varies across it stretches evenly under end forces that follow its modulus.</summary>
    [Theory]
    [InlineData("10 + 50 * (y / 100)^2")]
    [InlineData("{lagrange: {x: [0, 150], y: [0, 50, 100], values: [[10, 22.5, 60], [10, 22.5, 60]]}}")]
    public void A_steered_ply_has_the_modulus_of_its_angle_at_each_place(string angle)
    {
        var (s, c) = double.SinCosPi((10 + 50 * 0.7 * 0.7) / 180);
        var row = Solve(
            "materials: {ply: {E1: 100, E2: 20, nu12: 0.3, G12: 8}}", "mesh: {size: 50}", "method: {order: 7}",
            $"laminate: {{material: ply, ply_thickness: 1, angles: {{A: {angle}}}, layup: '[A]'}}",
            "fields: {c: cos(rad(10 + y^2 / 200)), s: sin(rad(10 + y^2 / 200))}",
            "loads: [{edges: [left, right], resultants: {Nxx: 1 / (c^4 / 100 + s^2 * c^2 * (1 / 8 - 0.006) + s^4 / 20)}}]",
            "outputs: {N: 'Nxx(40, 70)', stretch: '(u(150, -35) - u(-150, -35)) / 300'}");

        Near(1 / (Math.Pow(c, 4) / 100 + s * s * c * c * (1 / 8.0 - 2 * Nu / 100) + Math.Pow(s, 4) / 20), row["N"], 1e-4);
        Near(1, row["stretch"], 1e-4);
    }

    [Theory]
    [InlineData("outline: {polygon: [[0, 0], [100, 100], [100, 0], [0, 100]]}", "outline", "(50, 50)")]
    [InlineData("outline: {circle: {radius: 90}}, cutouts: {bow: {polygon: [[0, 0], [8, 8], [8, 0], [0, 8]]}}",
        "'bow'", "(4, 4)")]
    [InlineData("outline: {rectangle: {width: 80, height: 20}}, cutouts: {slot: {rectangle: {width: 4, height: 30}}}",
        "'slot'", "(21, -10)")]
    [InlineData("outline: {circle: {radius: 9}}, cutouts: {big: {circle: {radius: 20}}}", "'big'", "leaves nothing")]
    public void An_impossible_shape_is_refused_by_name_and_place(string geometry, string shape, string place)
    {
        var message = Refusal(() => With($"geometry: {{{geometry}}}"));
        Assert.StartsWith("panel.yaml:4:", message);
        Assert.Contains(shape, message);
        Assert.Contains(place, message);
    }

    /// <summary>The pressure that holds a sine wave at a unit height, with bending and shear in series.</summary>
    private static double WaveStiffness()
    {
        var wave = Alpha * Alpha + Beta * Beta;
        return 1 / (1 / (Bending * wave * wave) + 1 / (Shear * wave));
    }

    private static Dictionary<string, Cell>[] Sweep(params string[] sections) =>
        With([.. sections, .. Plate.ExceptBy(sections.Select(Key), Key)]).Solve();

    private static Dictionary<string, Cell> Solve(params string[] sections)
    {
        var row = Sweep(sections).Single();
        Assert.Null(row["message"].Text);
        return row;
    }

    private static Dictionary<string, Cell> SolveWithPointLoad(params string[] sections)
    {
        var row = Sweep(sections).Single();
        Assert.Matches("^(max_deflection|strain_energy) depends on a point load", row["message"].Text);
        return row;
    }
}
