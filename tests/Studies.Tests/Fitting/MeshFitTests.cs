using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Fitting;

[Trait("Category", "Quick")]
public class MeshFitTests
{
    private const string WithTolerance = "method: {tolerance: 0.005}";
    private const string WithOrder = "method: {order: 3}";
    private const string Lagrange = "L: {lagrange: {x: [0, 75, 150], y: [0, 100], values: [[70, 15], [65, 20], [20, 10]]}}";

    [Theory]
    [InlineData("A: 'if((x-20)^2 + y^2 < 60^2, 90, 0)'")]
    [InlineData("B: 'x + 2*y > 31', A: 45 * B")]
    [InlineData("A: '15 * round(sqrt(x^2 + y^2) / 70)'")]
    [InlineData(Lagrange + ", A: 'if(L > 40, 45, 0)'")]
    public void No_cell_straddles_a_jump_of_an_angle(string angles)
    {
        var model = BaseModel(With(Steered(angles), WithOrder, "mesh: {size: 70, kind: voronoi}"));

        AssertUniformInCells(model.Mesh, model.Laminate.Plies[0].Angle.At);
    }

    [Theory]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, plies: [{angle: '90 * (x > 7)'}]}")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, layup: '[P]', named_plies: {P: {angle: '90 * (x > 7)'}}}")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, layup: '[-{90 * (x > 7)}]'}")]
    public void An_angle_is_followed_wherever_it_is_written(string laminate) =>
        Assert.Equal(8, BaseModel(With(laminate)).Mesh.Cells.Count);

    [Fact]
    public void No_cell_straddles_a_patch_of_temperature()
    {
        var model = BaseModel(With("fields: {hot: '(x/9)^2 + (y-31)^2 < 30'}", "loads: [{temperature: 80 * hot}]", WithOrder));

        AssertUniformInCells(model.Mesh, Assert.IsType<TemperatureRise>(model.Loads[0]).Degrees);
    }

    [Fact]
    public void A_move_gets_a_vertex_at_its_switch_and_no_more()
    {
        var mesh = BaseModel(With("supports: [{edges: left, move: {w: 'max(0, abs(y) - 31)'}}]")).Mesh;

        Assert.Equal(6, mesh.Cells.Count);
        Assert.Equal(["(-150, -31)", "(-150, 31)"], mesh.Vertices.Skip(12).Select(vertex => vertex.ToString()).Order());
    }

    [Theory]
    [InlineData("10 + abs(x - 7)", 8)]
    [InlineData("10 + 30 * exp(-((x-7)^2 + y^2) / 9)", 20)]
    public void Kinks_and_peaks_of_an_angle_are_followed_only_with_a_tolerance(string angle, int leastCells)
    {
        Assert.Equal(6, BaseModel(With(Steered($"A: '{angle}'"), WithOrder)).Mesh.Cells.Count);
        Assert.InRange(BaseModel(With(Steered($"A: '{angle}'"), WithTolerance)).Mesh.Cells.Count, leastCells, 100);
    }

    [Fact]
    public void Half_a_turn_is_no_jump_of_an_angle() =>
        Assert.Equal(6, BaseModel(With(Steered("A: '90 + deg(atan2(y - 7, x))'"), WithOrder)).Mesh.Cells.Count);

    [Theory]
    [InlineData("1 + x/100 - x*y")]
    [InlineData("sin(3*pi*x/300) * cos(2*pi*y/200)")]
    [InlineData("exp(-(x^2 + y^2) / 90^2)")]
    [InlineData("if(x > 400, 1, 0) + abs(y)")]
    [InlineData("45 * ((x-150)^2 + y^2 < 400 and x + y/9 > 160)")]
    [InlineData("45 / (2 + x/150)")]
    public void An_ordinary_formula_leaves_the_mesh_alone(string formula)
    {
        var model = BaseModel(With(Steered($"A: '{formula}'"), $"loads: [{{pressure: '{formula}'}}]", WithTolerance));

        Assert.Equal(12, model.Mesh.Vertices.Count);
    }

    [Theory]
    [InlineData("p + (q - p) * abs(x - 7) / 150", true)]
    [InlineData("p * if(x^2 + y^2 < 400, q, 0)", true)]
    [InlineData("q + p * exp(-(x^2 + y^2) / 4) / (1 + x^2)", true)]
    [InlineData("sin(p * x / 200 + q)", false)]
    [InlineData("atan(q + p * abs(x - 7) / 900)", false)]
    public void Points_with_the_same_lines_share_their_mesh(string formula, bool isFittedOnce)
    {
        var study = With("parameters: {p: [0, 1, 2], q: [1, 2]}", $"loads: [{{pressure: '{formula}'}}]", WithOrder);
        var builder = new ModelBuilder(study);

        var meshes = Enumerable.Range(0, 6).Select(point => builder.Build(point).Mesh).ToList();

        Assert.Equal(isFittedOnce, study.Compiled.Mesh.Plan.IsFixed);
        Assert.Single(meshes.Skip(isFittedOnce ? 0 : 2).Distinct());
    }

    [Fact]
    public void A_parameter_that_moves_a_line_varies_slowest_and_leaves_no_trace()
    {
        var study = With("parameters: {p: [1, 2], c: [7, 31]}", "loads: [{pressure: p * (x > c)}]");
        var builder = new ModelBuilder(study);
        long[] points = [.. Enumerable.Range(0, 4).Select(position => study.Compiled.SolvingOrder.PointAt(position))];

        var meshes = Array.ConvertAll(points, point => builder.Build(point).Mesh);

        Assert.Same(meshes[0], meshes[1]);
        Assert.Same(meshes[2], meshes[3]);
        Assert.Null(meshes[3].VertexAt(new Point(7, 0)));
        Assert.NotNull(meshes[3].VertexAt(new Point(31, 0)));
    }

    [Fact]
    public void Only_the_layups_that_use_an_angle_follow_it()
    {
        var study = With("parameters: {stack: ['[A]', '[0/90]s']}", Layup("$stack", "angles: {A: '90 * (x > 7)'}"));
        var builder = new ModelBuilder(study);

        Assert.Equal([8, 6], [builder.Build(0).Mesh.Cells.Count, builder.Build(1).Mesh.Cells.Count]);
    }

    [Theory]
    [InlineData("pressure: x - floor(x * 100) / 100", "more lines than")]
    [InlineData("pressure: sin(x) * sin(y) > 0", "more lines than")]
    [InlineData("pressure: sin(x * y)", "varies too quickly")]
    [InlineData("pressure: abs(x - 7) < 1e-8", "too close together")]
    [InlineData("pressure: tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(tan(x)))))))))))))))))", "too long")]
    [InlineData("edges: top, force: {z: floor(x * 100)}", "more lines than")]
    public void What_cannot_be_followed_is_solved_with_a_warning(string load, string cause)
    {
        var row = With($"loads: [{{{load}}}]", "analyses: {static: {}}").Solve()[0];

        Assert.Equal("ok", row["status"].Text);
        Assert.Matches($@"panel\.yaml:6:\d+: loads\[0\].*{cause}", row["message"].ToString());
    }

    /// <summary>Thin plates deflect as the inverse cube of their thickness, unless round-off spoils it.</summary>
    [Fact]
    public void A_sliver_does_not_spoil_a_very_thin_plate()
    {
        var rows = With(
            "parameters: {t: [0.3, 0.03]}",
            "laminate: {material: cfrp, ply_thickness: t, layup: '[0]'}",
            "loads: [{pressure: abs(x - 7) < 0.001}]",
            "method: {order: 5}",
            "analyses: {static: {}}",
            "outputs: {scaled: 't^3 * w(0, 0)'}").Solve();

        Near(Assert.NotNull(rows[0]["scaled"].Number), rows[1]["scaled"], 2e-4);
        Assert.All(rows, row => Assert.Null(row["message"].Text));
    }

    [Fact]
    public void A_line_all_but_on_the_mesh_gives_no_sliver_and_no_tiny_edge()
    {
        var loads = "loads: [{edges: top, force: {z: x > 50.00001}}, {temperature: x > 50.00002}]";

        Assert.Equal(12, BaseModel(With(loads)).Mesh.Vertices.Count);
    }

    private static string Steered(string angles) => Layup("[±A]s", $"angles: {{{angles}}}");

    private static PlateModel BaseModel(Study study) => new ModelBuilder(study).BaseModel(study.ListedPoint(0));

    private static void AssertUniformInCells(Mesh mesh, Func<Point, double> function)
    {
        var values = Enumerable.Range(0, mesh.Cells.Count)
            .Select(cell => AreaRule.Over(mesh.Outline(cell), degree: 12).Points.Select(function).Distinct().ToList())
            .ToList();

        Assert.All(values, inCell => Assert.Single(inCell));
        Assert.InRange(values.Select(inCell => inCell[0]).Distinct().Count(), 2, 10);
    }
}
