using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests;

[Trait("Category", "Quick")]
public class PointSolverTests
{
    private const string SweptHole =
        "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {radius: r}}}}";

    [Fact]
    public void A_row_has_its_point_its_hash_and_a_cell_for_each_column()
    {
        var study = With("parameters: {T: [0, 30]}", Layup("[±T]s"));
        var row = new PointSolver(study).Solve(1, new LocalSubMeshProvider(), CancellationToken.None);
        Assert.Equal((1, study.PointHash(1), false), (row.Point, row.Hash, row.Failed));
        Assert.Equal(study.Columns.Count, row.Cells.Count);

        var cells = study.Named(row);
        Assert.Equal([Cell.Of(1), Cell.Of(30), Cell.Of("ok"), Cell.Empty], row.Cells.Take(4));
        Assert.True(cells["seconds"].Number > 0);

        // The count that a check makes before solving must be that of the solver.
        Assert.Equal(Effort.Unknowns(study.Model(1)), cells["unknowns"].Number);
    }

    [Theory]
    [InlineData("parameters: {r: [30, 400, 40]}", "leaves nothing", SweptHole)]
    [InlineData("parameters: {n: [1, -1, 4], t: sqrt(n)}", "sqrt(-1) is undefined")]
    [InlineData("parameters: {n: [1, 1.5, 2]}", "repeats", "laminate: {material: cfrp, ply_thickness: 1, layup: '[0]_n'}")]
    [InlineData("parameters: {f: [0, 1, 0]}", "balance", "loads: [{edges: outline, force: {x: f, normal: -1}}]")]
    public void A_point_that_cannot_be_solved_fails_alone(string parameters, string reason, params string[] sections)
    {
        var study = With([parameters, .. sections]);
        var rows = study.Solve();
        Assert.Equal(["ok", "failed", "ok"], rows.Select(row => row["status"].Text));
        Assert.Contains(reason, rows[1]["message"].Text);
        Assert.True(rows[1]["buckling_1"].IsEmpty);
        Assert.False(rows[1][study.Columns[1].Name].IsEmpty);

        var alone = study.Named(new PointSolver(study).Solve(2, new LocalSubMeshProvider(), CancellationToken.None));
        Assert.Equal(alone["buckling_1"], rows[2]["buckling_1"]);
    }

    [Theory]
    [InlineData("[1, 0, 2]", "buckling_1 / n", "division by zero")]
    [InlineData("[1, -1, 2]", "sqrt(n)", "sqrt(-1) is undefined")]
    [InlineData("[0, 500, 9]", "u(n, 0)", "outside the plate")]
    public void An_undefined_output_is_empty_and_its_row_keeps_the_rest(string values, string formula, string reason)
    {
        var rows = With($"parameters: {{n: {values}}}", $"outputs: {{odd: '{formula}', twice: 2 * odd, other: 2 * buckling_1}}")
            .Solve();
        Assert.All(rows, row => Assert.Equal((Cell.Of("ok"), rows[0]["other"]), (row["status"], row["other"])));
        Assert.Equal(2 * Assert.NotNull(rows[1]["buckling_1"].Number), rows[1]["other"].Number);
        Assert.Equal([false, true, false], rows.Select(row => row["odd"].IsEmpty && row["twice"].IsEmpty));
        Assert.Equal([true, false, true], rows.Select(row => row["message"].IsEmpty));
        Assert.Contains("outputs.odd", rows[1]["message"].Text);
        Assert.Contains(reason, rows[1]["message"].Text);
    }

    [Fact]
    public void A_plate_in_tension_has_no_buckling_factor_and_says_so()
    {
        var row = With("loads: [{edges: outline, resultants: {Nxx: 1}}]", "outputs: {Ncr: 2 * buckling_1}").Solve().Single();
        Assert.Equal("ok", row["status"].Text);
        Assert.Contains("does not buckle", row["message"].Text);
        Assert.Equal((Cell.Empty, Cell.Empty), (row["buckling_1"], row["Ncr"]));
    }

    [Fact]
    public void Modes_that_a_point_does_not_ask_for_stay_empty()
    {
        var rows = With("parameters: {n: [2, 1]}", "analyses: {buckling: {modes: n}}").Solve();
        Assert.True(rows[0]["buckling_2"].Number > rows[0]["buckling_1"].Number);
        Assert.Equal((Cell.Of("ok"), Cell.Empty), (rows[1]["status"], rows[1]["buckling_2"]));
    }

    [Fact]
    public void A_layup_sweep_builds_its_projectors_once()
    {
        var study = With("parameters: {T0: [0, 20, 40], r: [30, 40], T1: [0, 45]}", Layup("[±<T0|T1>]s"), SweptHole);
        var solver = new PointSolver(study);
        var cache = new SubMeshCache(long.MaxValue);
        var provider = new Provider(model => cache.Open(model, 0, 1, CancellationToken.None));
        for (var position = 0; position < study.PointCount; position++)
        {
            Assert.False(solver.Solve(study.PointAt(position), provider, CancellationToken.None).Failed);
        }

        Assert.Equal((2, 10), (cache.Misses, cache.Hits));
    }

    [Fact]
    public void The_points_of_a_layup_sweep_share_all_but_the_laminate()
    {
        var builder = new ModelBuilder(With("parameters: {T: [10, 20]}", Layup("[±<0|T>]s")));
        var first = builder.Build(0);
        var second = builder.Build(1);
        Assert.Same(first.Mesh, second.Mesh);
        Assert.Same(first.Supports, second.Supports);
        Assert.Same(first.Loads, second.Loads);
    }

    [Fact]
    public void Cancellation_is_not_a_failed_point()
    {
        using var source = new CancellationTokenSource();
        var provider = new Provider(model =>
        {
            source.Cancel();
            return new LocalSubMeshProvider().Open(model, source.Token)[0];
        });
        Assert.ThrowsAny<OperationCanceledException>(() => new PointSolver(With()).Solve(0, provider, source.Token));
    }

    [Fact]
    public void A_lost_sub_mesh_is_not_a_failed_point() => Assert.Throws<TimeoutException>(() =>
        new PointSolver(With()).Solve(0, new Provider(_ => throw new TimeoutException()), CancellationToken.None));

    [Theory]
    [InlineData("materials: {cfrp: {E: 1e308, nu: 0.3}}")]
    [InlineData("loads: [{pressure: 1e308}]")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1e-150, layup: '[0]'}", "loads: [{pressure: 1}]")]
    public void An_overflow_is_a_failed_point(params string[] sections)
    {
        var row = With([.. sections, "analyses: {static: {}}"]).Solve().Single();
        Assert.Equal(("failed", Cell.Empty), (row["status"].Text, row["max_deflection"]));
    }

    private sealed class Provider(Func<PlateModel, ISubMesh> open) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) => [open(model)];
    }
}
