using System.Text.RegularExpressions;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.StudyClient.Tests;

public sealed class CheckTests : IDisposable
{
    private const string Panel = """
        units: mm
        parameters: {T: [30, 60], stack: "[0/90]", E1: 140000, side: 200, r: 20}
        materials: {cfrp: {E1: E1, E2: 10000, nu12: 0.3, G12: 5000, density: 1.6e-9}}
        laminate: {material: cfrp, ply_thickness: 0.25, layup: $stack}
        geometry: {outline: {rectangle: {width: side, height: 100}}, cutouts: {hole: {circle: {radius: r}}}}
        supports: [{edges: outline, type: clamped}]
        mesh: {size: 100}
        method: {order: 2}
        analyses: {vibration: {}}
        """;

    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(2);

    private readonly ScratchFolder _folder = new();

    private string StudyPath => _folder.PathOf("panel.yaml");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("[0]", new[] { 1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0.0 })]
    [InlineData("[0/90]", new[] { 0, 1, 0, 0, -1, 0, 0, 0, 0, 1, 0, 0.0 })]
    [InlineData("[0/90]s", new[] { 0, 1, 0, 0, 0, 0, 0, 0, 0.75, 1, 0, 0 })]
    [InlineData("[±45]s", new[] { 0, -1, 0, 0, 0, 0, 0, 0, 0, -1, 0.75, 0 })]
    [InlineData("[±45]2", new[] { 0, -1, 0, 0, 0, 0, -0.5, 0, 0, -1, 0, 0 })]
    [InlineData("[22.5/67.5]", new[] { 0, 0, 0.7071067811865476, 0, -0.7071067811865476, 0, 0, -1, 0, 0, 0.7071067811865476, 0 })]
    [InlineData("[±<45|0>]s", new[] { 0, -1, 0, 0, 0, 0, 0, 0, 0, -1, 0.75, 0 })]
    public void The_lamination_parameters_are_those_of_the_closed_forms(string layup, double[] expected)
    {
        var (a, b, d) = LaminationParameters.Of(new ModelBuilder(Load(Panel, ("stack", layup))).Build(0).Laminate, default);
        Assert.Equal(expected, [.. a, .. b, .. d], (first, second) => Math.Abs(first - second) < 1e-14);
    }

    [Fact]
    public void The_lamination_parameters_and_the_invariants_of_the_material_give_the_stiffness()
    {
        var material = new Material(140000, 10000, 0.3, 5000, 5000, 5000);
        double[] angles = [10, -35, 70];
        var plies = angles.Select((angle, ply) => new Ply(material, 0.1 + 0.2 * ply, new ConstantAngle(angle)));
        var laminate = new Laminate([.. plies]);
        var parameters = LaminationParameters.Of(laminate, default);
        var stiffness = laminate.StiffnessAt(default);
        var h = 0.1 + 0.3 + 0.5;
        var q11 = 140000 / (1 - 0.09 / 14);
        var q22 = 10000 / (1 - 0.09 / 14);
        var u1 = (3 * q11 + 3 * q22 + 0.6 * q22 + 4 * 5000) / 8;
        var u2 = (q11 - q22) / 2;
        var u3 = (q11 + q22 - 0.6 * q22 - 4 * 5000) / 8;
        foreach (var (means, block, weight, constant) in new[]
        {
            (parameters.A, stiffness.A, h, u1),
            (parameters.B, stiffness.B, h * h / 4, 0),
            (parameters.D, stiffness.D, h * h * h / 12, u1),
        })
        {
            Assert.Equal(weight * (constant + u2 * means[0] + u3 * means[1]), block[0][0], 1e-8);
            Assert.Equal(weight * (u2 * means[2] / 2 + u3 * means[3]), block[0][2], 1e-8);
        }
    }

    [Fact]
    public async Task A_check_shows_the_point_and_writes_nothing()
    {
        var answer = await Check(Panel, "--set", "stack=[<T|0>/90]", "--point", "1");
        var text = Regex.Replace(answer.Output, " +", " ");

        Assert.Equal((0, ""), (answer.Status, answer.Error));
        Assert.StartsWith("panel, point 1: T = 60,", text);
        Assert.Contains(" 1 60 steered 0.25 -0.25 1\n 2 90 straight 0.25 0 1\n", text);
        Assert.Contains(" A -0.75 0.25 0.433013 -0.433013\n", text);
        Assert.Contains($"mass {(200 * 100 - Math.PI * 400) * 0.5 * 1.6e-9:g6} t\n", text);
        Assert.Contains($"steering radius {100 / (Math.PI / 3):g6} mm\n", text);
        Assert.Contains("points 2\ntime about ", text);
        Assert.Equal([StudyPath], Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public async Task A_check_warns_of_implausible_units()
    {
        var answer = await Check(Panel, "--set", "E1=140e9", "--set", "stack=[T]");
        Assert.Equal(0, answer.Status);
        Assert.Contains("materials.cfrp.E1", answer.Error);
    }

    [Theory]
    [InlineData(2, "from 0 to 1, not '2'", "--point", "2")]
    [InlineData(2, "from 0 to 1, not 'best'", "--point", "best")]
    [InlineData(2, "Give a positive number", "--set", "side=-1")]
    [InlineData(1, "Point 0 would fail", "--set", "r=[500, 20]")]
    [InlineData(0, "would fail", "--set", "r=[20, 500]", "--set", "T=0")]
    public async Task A_fault_is_named_and_sets_the_exit_status(int status, string message, params string[] options)
    {
        var answer = await Check(Panel, options);
        Assert.Contains(message, answer.Error);
        Assert.Equal(status, answer.Status);
    }

    [Fact]
    public void With_a_tolerance_a_check_shows_the_model_that_a_run_chooses()
    {
        var study = Load(Panel.Replace("order: 2", "tolerance: 0.01", StringComparison.Ordinal), ("T", "0"));
        var check = new StudyCheck(study, 0, Ample);
        var solved = new PointSolver(study).Solve(0, new LocalSubMeshProvider(), CancellationToken.None);
        var row = study.Columns.Zip(solved.Cells).ToDictionary(pair => pair.First.Name, pair => pair.Second.Number);

        Assert.Equal(
            [row["solved_order"], row["solved_cells"], row["unknowns"], row["error_estimate"]],
            [check.Model.Method.Order, check.Model.Mesh.Cells.Count, check.Unknowns, check.ErrorEstimate]);
    }

    [Fact]
    public void A_large_model_is_counted_and_not_solved()
    {
        var strip = Panel
            .Replace(", cutouts: {hole: {circle: {radius: r}}}", "", StringComparison.Ordinal)
            .Replace("size: 100", "size: r", StringComparison.Ordinal)
            .Replace("order: 2", "order: 6", StringComparison.Ordinal);
        StudyCheck CheckWith(string cellSize) => new(Load(strip, ("side", "50"), ("T", "0"), ("r", cellSize)), 0, Ample);
        var small = CheckWith(cellSize: "50");
        var check = CheckWith(cellSize: "1");
        Assert.Null(check.Row);
        Assert.Equal(0, check.PointsTimed);
        Assert.Equal(50 * 100, check.Model.Mesh.Cells.Count);

        // Five fields have a value at each vertex and five on each edge. The rest are inside the cells, as in the small model.
        static long OnEdges(int nx, int ny) => 5 * ((nx + 1) * (ny + 1) + 5 * (nx * (ny + 1) + (nx + 1) * ny));
        var insideEachCell = (small.Unknowns - OnEdges(1, 2)) / 2;
        Assert.Equal(OnEdges(50, 100) + 50 * 100 * insideEachCell, check.Unknowns);
        Assert.True(double.IsFinite(check.SecondsPerPoint) && check.SecondsPerPoint > 0);
    }

    [Fact]
    public void An_angle_without_a_value_in_the_hole_is_shown_at_its_rim()
    {
        var text = Panel.Replace("layup: $stack", "layup: '[A]', angles: {A: 400 / sqrt(x^2 + y^2)}", StringComparison.Ordinal);
        Assert.Equal(20, new StudyCheck(Load(text, ("T", "0")), 0, Ample).Center.Length, 1e-9);
    }

    private Study Load(string text, params (string Name, string Value)[] overrides)
    {
        File.WriteAllText(StudyPath, text);
        return Study.Load(StudyPath, [.. overrides.Select(pair => KeyValuePair.Create(pair.Name, pair.Value))]);
    }

    private Task<CommandResult> Check(string text, params string[] options)
    {
        File.WriteAllText(StudyPath, text);
        return InProcess.Call(["check", StudyPath, .. options]);
    }
}
