using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Results;

/// <summary>Every column and output function, on an isotropic A × B plate with a closed-form solution.</summary>
[Trait("Category", "Quick")]
public class OutputTests
{
    private const double A = 300;
    private const double B = 200;
    private const double H = 2;
    private const double E = 70000;
    private const double Nu = 0.3;
    private const double Density = 2.7e-9;
    private const double Bending = E * H * H * H / (12 * (1 - Nu * Nu));
    private const double Shear = 5.0 / 6 * E / (2 * (1 + Nu)) * H;

    private static readonly string[] Plate =
    [
        "materials: {alloy: {E: 70000, nu: 0.3, density: 2.7e-9}}",
        "laminate: {material: alloy, ply_thickness: 2, layup: '[0]'}",
        "mesh: {size: 50}",
        "method: {order: 7}",
    ];

    [Fact]
    public void A_sine_load_gives_the_fields_of_Naviers_solution()
    {
        var alpha = Math.PI / A;
        var beta = Math.PI / B;
        var wave = WaveNumberSquared(1);
        var (sinX, cosX) = Math.SinCos(70 * alpha);
        var (sinY, cosY) = Math.SinCos(30 * beta);
        var thin = 1 / (Bending * wave * wave);
        var peak = thin + 1 / (Shear * wave);
        var fields = new Dictionary<string, double>
        {
            ["w"] = peak * cosX * cosY,
            ["theta_x"] = thin * alpha * sinX * cosY,
            ["theta_y"] = thin * beta * cosX * sinY,
            ["Mxx"] = Bending * thin * (alpha * alpha + Nu * beta * beta) * cosX * cosY,
            ["Myy"] = Bending * thin * (beta * beta + Nu * alpha * alpha) * cosX * cosY,
            ["Mxy"] = -Bending * thin * (1 - Nu) * alpha * beta * sinX * sinY,
            ["Qx"] = -alpha / wave * sinX * cosY,
            ["Qy"] = -beta / wave * cosX * sinY,
        };
        var row = Solve(
            "loads: [{pressure: cos(pi * x / 300) * cos(pi * y / 200)}]",
            "analyses: {static: {}}",
            $"outputs: {{{Probes(fields.Keys)}, all: reaction_z('outline'), side: reaction_z('left')}}");

        Assert.All(fields, field => Near(field.Value, row[$"probe_{field.Key}"], field.Key[0] == 'Q' ? 1e-3 : 1e-5));
        Near(peak, row["max_deflection"], 1e-6);
        Near(peak * A * B / 8, row["strain_energy"], 1e-6);
        Near(-4 / (alpha * beta), row["all"], 1e-8);
        Near(-2 * alpha / (beta * wave), row["side"], 1e-3);
    }

    [Fact]
    public void Uniform_membrane_forces_give_their_strains()
    {
        var strainX = (5 + 2 * Nu) / (E * H);
        var strainY = (-2 - 5 * Nu) / (E * H);
        var shear = 3 * 2 * (1 + Nu) / (E * H);
        var fields = new Dictionary<string, double>
        {
            ["u"] = strainX * 70 + shear * 30,
            ["v"] = strainY * 30,
            ["Nxx"] = 5,
            ["Nyy"] = -2,
            ["Nxy"] = 3,
        };
        var row = Solve(
            "supports: [{edges: outline, fix: [w]}, {at: [0, 0], fix: [u, v]}, {at: [150, 0], fix: [v]}]",
            "loads: [{edges: outline, resultants: {Nxx: 5, Nyy: -2, Nxy: 3}}]",
            "analyses: {static: {}}",
            $"outputs: {{{Probes(fields.Keys)}}}");

        Assert.All(fields, field => Near(field.Value, row[$"probe_{field.Key}"], 1e-8));
    }

    [Fact]
    public void Reactions_are_the_forces_of_the_supports_on_the_plate()
    {
        var row = Solve(
            "supports: [{edges: left, type: clamped}]",
            "loads: [{edges: right, force: {x: 1, y: 2, z: 3}}]",
            "analyses: {static: {}}",
            "outputs: {Rx: reaction_x('left'), Ry: reaction_y('left'), Rz: reaction_z('left'), sum: Rx + Ry + Rz}");

        Near(-B, row["Rx"], 1e-7);
        Near(-2 * B, row["Ry"], 1e-7);
        Near(-3 * B, row["Rz"], 1e-7);
        Near(-6 * B, row["sum"], 1e-7);
    }

    [Fact]
    public void End_shortening_gives_the_buckling_loads_of_a_simply_supported_plate()
    {
        static double Critical(int halfWaves) => Stiffness(halfWaves) / Math.Pow(halfWaves * Math.PI / A, 2);
        var row = Solve(
            "supports: [{edges: outline, type: simply_supported}, {edges: [left, right], move: {u: -x / 1e4}}]",
            "loads: []",
            "analyses: {buckling: {modes: 2}}",
            "outputs: {N1: buckling_1 * reaction_x('left') / 200, N2: N1 * buckling_2 / buckling_1}");

        Near(Critical(2), row["N1"], 1e-6);
        Near(Critical(1), row["N2"], 1e-6);
    }

    [Fact]
    public void Frequencies_are_in_hertz_and_leave_out_the_rigid_motions()
    {
        // Rotary inertia is taken to first order, which leaves an error below 1e-6.
        static double Frequency(int halfWaves) =>
            Math.Sqrt(Stiffness(halfWaves) / (Density * H * (1 + H * H / 12 * WaveNumberSquared(halfWaves)))) / (2 * Math.PI);
        var row = Solve("loads: []", "analyses: {vibration: {modes: 2}}");

        Near(Frequency(1), row["frequency_1"], 1e-5);
        Near(Frequency(2), row["frequency_2"], 1e-5);
        Assert.Equal(Cell.Of(3), row["rigid_modes"]);
    }

    [Fact]
    public void The_mass_leaves_out_a_hole()
    {
        var row = Solve("geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {radius: 40}}}}");

        Near(Density * H * (A * B - Math.PI * 40 * 40), row["mass"], 1e-12);
    }

    /// <summary>For a shape with one half-wave across the plate and so many along it.</summary>
    private static double WaveNumberSquared(int halfWaves) => Math.Pow(halfWaves * Math.PI / A, 2) + Math.Pow(Math.PI / B, 2);

    /// <summary>The pressure that holds such a wave at a unit height, with bending and shear in series.</summary>
    private static double Stiffness(int halfWaves) =>
        1 / (1 / (Bending * Math.Pow(WaveNumberSquared(halfWaves), 2)) + 1 / (Shear * WaveNumberSquared(halfWaves)));

    private static string Probes(IEnumerable<string> fields) =>
        string.Join(", ", fields.Select(field => $"probe_{field}: '{field}(70, 30)'"));

    private static Dictionary<string, Cell> Solve(params string[] sections)
    {
        var row = With([.. Plate, .. sections]).Solve().Single();
        Assert.Null(row["message"].Text);
        return row;
    }
}
