using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Discretization;

public class ToleranceTests
{
    private const string Metal = "materials: {cfrp: {E: 70000, nu: 0.3, density: 2.7e-9, alpha: 2e-5}}";

    /// <summary>A clamped disc of radius 50 deflects by q r⁴ / 64 D, and by a little more in shear.</summary>
    private static readonly double DiscDeflection = Math.Pow(50, 4) * 12 * 0.91 / (64 * 70000) * (1 + 16 / (2500 * 3.5));

    [Theory]
    [InlineData(0.01)]
    [InlineData(1e-5)]
    public void The_estimate_bounds_the_error_and_meets_the_tolerance(double tolerance)
    {
        var row = Chosen(
            Metal,
            "geometry: {outline: {circle: {center: [3, -2], radius: 50}}}",
            "supports: [{edges: outline, type: clamped}]",
            "loads: [{pressure: 1}]",
            $"method: {{tolerance: {tolerance}}}",
            "analyses: {static: {}}").Solve()[0];

        var estimate = Assert.NotNull(row["error_estimate"].Number);
        Assert.InRange(estimate, 0, tolerance);
        Near(DiscDeflection, row["max_deflection"], estimate);
        Assert.True(row["message"].IsEmpty);
    }

    [Fact]
    public void A_small_hole_gets_small_cells()
    {
        var row = Chosen(
            Metal,
            "geometry: {outline: {rectangle: {width: 300, height: 200}}, " +
            "cutouts: {hole: {circle: {center: [10, 5], radius: 0.5}}}}",
            "analyses: {static: {}}",
            "outputs: {peak: 'Nxx(10, 5.5)'}").Solve()[0];

        Near(-3, row["peak"], 0.005);
    }

    /// <summary>The value is that of an independent finite-element model, graded to convergence.</summary>
    [Fact]
    public void The_corners_of_an_anisotropic_plate_are_graded()
    {
        var row = Chosen(
            "materials: {cfrp: {E1: 369000, E2: 5030, nu12: 0.31, G12: 5240, density: 1.5e-9}}",
            "laminate: {material: cfrp, ply_thickness: 0.01, layup: '[45]'}",
            "geometry: {outline: {rectangle: {width: 100, height: 100}}}",
            "method: {tolerance: 0.001}",
            "analyses: {vibration: {modes: 1}}",
            "outputs: {omega: 2 * pi * frequency_1 * 1e6 * sqrt(1.5e-9 / 5030)}").Solve()[0];

        Near(21.92539, row["omega"], 0.001);
    }

    [Fact]
    public void Outputs_that_are_zero_or_about_the_solve_do_not_hold_it_up()
    {
        var row = Chosen(
            Metal,
            "geometry: {outline: {circle: {center: [0, 0], radius: 50}}}",
            "loads: [{pressure: 1}, {temperature: 10}]",
            "analyses: {static: {}, vibration: {modes: 3}}",
            "outputs: {slope: 'theta_x(0, 7)', free: 'Nxx(3, 4)', gap: frequency_3 - frequency_2, " +
            "rate: unknowns / seconds, percent: 100 * error_estimate}").Solve()[0];

        Assert.InRange(Assert.NotNull(row["solved_order"].Number), 4, 5);
        Assert.Equal(100 * row["error_estimate"].Number, row["percent"].Number);
        Assert.True(row["message"].IsEmpty);
    }

    [Fact]
    public void Points_share_meshes_and_none_depends_on_those_before()
    {
        var study = Chosen("parameters: {T: [10, 20, 30, 40]}", Layup("[±<T|60>]s"));
        var solver = new PointSolver(study);
        var provider = new LocalSubMeshProvider();
        var builder = new ModelBuilder(study);

        var solvedBackwards = new Cell[4];
        for (var point = 3; point >= 0; point--)
        {
            solvedBackwards[point] = study.Named(solver.Solve(point, provider, default))["buckling_1"];
        }

        Assert.Equal(study.Solve().Select(row => row["buckling_1"]), solvedBackwards);
        Assert.Same(builder.Build(0, 4).Mesh, builder.Build(1, 4).Mesh);
    }

    [Fact]
    public void Points_that_refine_differently_give_the_same_bits_in_any_order()
    {
        var study = Chosen(
            "parameters: {T: [0, 25, 50, 75]}",
            Layup("[±<T|60>]s"),
            "geometry: {outline: {rectangle: {width: 300, height: 200}}, " +
            "cutouts: {hole: {circle: {center: [9, 5], radius: 30}}}}",
            "analyses: {static: {}, buckling: {}}",
            "outputs: {rim: 'Nxx(9, 35)'}");
        Dictionary<string, Cell> Alone(int point) =>
            study.Named(new PointSolver(study).Solve(point, new LocalSubMeshProvider(), default));

        var rows = study.Solve();

        Assert.True(rows.DistinctBy(row => row["unknowns"]).Count() > 1);
        Assert.All(Enumerable.Range(0, rows.Length), point => Assert.Equal(Results(Alone(point)), Results(rows[point])));

        static Cell[] Results(Dictionary<string, Cell> row) => [row["buckling_1"], row["rim"], row["error_estimate"]];
    }

    [Fact]
    public void A_row_keeps_its_last_result_when_the_next_model_does_not_fit()
    {
        var study = Chosen("method: {tolerance: 1e-7}");

        var row = study.Named(new PointSolver(study).Solve(0, new SmallMachine(highestOrder: 3), default));

        Assert.Equal("ok", row["status"].Text);
        Assert.Equal(3, row["solved_order"].Number);
        Near(Assert.NotNull(Chosen().Solve()[0]["buckling_1"].Number), row["buckling_1"], 0.02);
        Assert.Matches("not met: buckling_1 .* could not be solved. It needs more memory", row["message"].Text);
    }

    [Fact]
    public void A_users_own_sub_meshes_get_the_same_row()
    {
        var study = Chosen();

        var row = study.Named(new PointSolver(study).Solve(0, new ForwardingProvider(2), default));

        var expected = study.Solve()[0];
        Assert.Equal(expected["unknowns"], row["unknowns"]);
        Near(Assert.NotNull(expected["buckling_1"].Number), row["buckling_1"], 1e-9);
        Near(Assert.NotNull(expected["error_estimate"].Number), row["error_estimate"], 1e-6);
    }

    [Fact]
    public void A_fine_mesh_stays_at_a_low_order()
    {
        var row = Chosen("mesh: {size: 10}").Solve()[0];

        Assert.Equal(3, row["solved_order"].Number);
        Assert.Equal(600, row["solved_cells"].Number);
        Assert.Null(row["message"].Text);
    }

    [Fact]
    public void An_outline_of_very_many_vertices_gets_cells_of_few_sides()
    {
        var vertices = Enumerable.Range(0, 600).Select(step => 50 * Point.Direction(0.6 * step));
        var study = Chosen(
            Metal,
            $"geometry: {{outline: {{polygon: [{string.Join(", ", vertices.Select(each => $"[{each.X}, {each.Y}]"))}]}}}}",
            "supports: [{edges: outline, type: clamped}]",
            "loads: [{pressure: 1}]",
            "analyses: {static: {}}");

        Assert.InRange(study.Model().Mesh.Cells.Max(cell => cell.Count), 3, 24);
        Near(DiscDeflection, study.Solve()[0]["max_deflection"], 0.005);
    }

    [Fact]
    public void Examining_a_point_gives_the_model_of_its_row()
    {
        var study = Chosen();

        var solved = new PointSolver(study).Examine(0, new LocalSubMeshProvider(), default);

        Assert.Equal(study.Solve()[0]["buckling_1"].Number, solved.Solution.BucklingFactors[0]);
        Assert.Single(solved.Solution.BucklingModes);
    }

    [Theory]
    [InlineData("[±30<10|60>]s", "", 0, 0, 30)]
    [InlineData("[±A]s", "angles: {A: 10 + abs(x - 2 * y - 17)}", 17, 0, -63.43494882292201)]
    [InlineData("[±A]s", "angles: {A: 'max(abs(y), 23)'}", 0, -23, 90)]
    public void No_cell_straddles_a_kink(string layup, string angles, double x, double y, double normalDegrees)
    {
        var mesh = Chosen(Layup(layup, angles)).Model().Mesh;
        double Height(Point point) => (point - new Point(x, y)).Dot(Point.Direction(normalDegrees));

        var straddling = Enumerable.Range(0, mesh.Cells.Count)
            .Select(cell => mesh.Outline(cell).Select(side => Height(side.Start)).ToList())
            .Select(heights => Math.Min(-heights.Min(), heights.Max()));

        // Only slivers are merged across a kink.
        Assert.InRange(straddling.Max(), double.NegativeInfinity, 0.25 * Math.Sqrt(mesh.Area / mesh.Cells.Count));
    }

    [Theory]
    [InlineData("method: {tolerance: 5}", "0.005 is 0.5 %")]
    [InlineData("method: {tolerance: 0.01, order: 4}", "order")]
    public void A_wrong_tolerance_is_refused(string method, string cause) =>
        Assert.Contains(cause, Refusal(() => Chosen(method)));

    private sealed class SmallMachine(int highestOrder) : ISubMeshProvider
    {
        private readonly LocalSubMeshProvider _provider = new();

        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            model.Method.Order > highestOrder
                ? throw new InsufficientMemoryException("It needs more memory.")
                : _provider.Open(model, cancellation);
    }
}
