using Microsoft.Extensions.DependencyInjection;
using PlateSweep.Geometry;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

public sealed class SubMeshGrainTests(OneSilo whole, FourPartsOnTwoSilos split)
    : IClassFixture<OneSilo>, IClassFixture<FourPartsOnTwoSilos>
{
    [Theory]
    [InlineData("[±<T|60>]s")]
    [InlineData("[0/<T|60>/90/30]")]
    public async Task Four_sub_meshes_on_two_silos_give_the_answers_of_one(string layup)
    {
        var study = Panels.Study("split", "{T: [15, 50], r: 30}", layup);
        var rows = await split.Finish(split.Register(study));
        string[] results = ["max_deflection", "force", "moment", "buckling_2", "frequency_2"];
        Assert.All(rows, row => Assert.All(results, column => Assert.NotNull(study.CellOf(row, column).Number)));
        study.AssertSolvedRight(rows);
    }

    [Fact]
    public async Task A_point_that_is_refined_to_a_tolerance_is_split_at_every_step()
    {
        var source = Panels.Study("refined", "{T: 15, r: 30}").Source;
        var study = Study.Parse(source with { Text = source.Text.Replace("{order: 3}", "{tolerance: 0.05}") });
        var rows = await split.Finish(split.Register(study));
        Assert.NotNull(study.CellOf(rows[0], "error_estimate").Number);
        var whole = new PointSolver(study).Solve(0, new LocalSubMeshProvider(), TestContext.Current.CancellationToken);
        var ratio = study.CellOf(rows[0], "buckling_1").Number / study.CellOf(whole, "buckling_1").Number;
        Assert.InRange(ratio ?? 0, 1 - 1e-9, 1 + 1e-9);
    }

    [Fact]
    public async Task Parts_on_other_silos_divide_their_cells_and_cut_thin_ones_alike()
    {
        var source = Panels.Study("layered", "{T: 15, r: 30}").Source;
        var text = source.Text.Replace("{order: 3}", "{tolerance: 0.02}").Replace("Mxx(90, 40)", "Qx(10, 35)");
        var study = Study.Parse(source with { Text = text });

        var rows = await split.Finish(split.Register(study));

        var solver = new PointSolver(study);
        var whole = solver.Solve(0, new LocalSubMeshProvider(), TestContext.Current.CancellationToken);
        var model = solver.Examine(0, new LocalSubMeshProvider(), TestContext.Current.CancellationToken).Model;
        Assert.True(model.Recipe is { Divisions.Length: > 0, Layers.Length: > 0 });
        Assert.Equal(study.CellOf(whole, "unknowns"), study.CellOf(rows[0], "unknowns"));
        Assert.InRange(study.CellOf(rows[0], "moment").Number / study.CellOf(whole, "moment").Number ?? 0, 1 - 1e-6, 1 + 1e-6);
    }

    [Fact]
    public async Task A_point_that_fails_in_a_part_is_a_row_with_its_reason()
    {
        // The hole is refused before the parts are called, and the pressure is undefined at some of their points only.
        var study = Panels.Study("fails", "{T: [0, 80], r: [900, 30]}", pressure: "1e-5 * sqrt(abs(x - 60) - 20 + T)");
        var rows = await split.Finish(split.Register(study));
        Assert.Equal([true, true, true, false], rows.Select(row => row.Failed));
        Assert.Contains("pressure", study.CellOf(rows[1], "message").Text);
    }

    [Theory]
    [InlineData(1, 2, "15", true)]
    [InlineData(2, 1, "15", true)]
    [InlineData(1, 2, "[15, 50]", false)]
    public async Task A_large_model_is_split_if_there_are_fewer_points_than_cores(
        short silos, int workers, string angles, bool isSplit)
    {
        await using var cluster = await Cluster.Start(silos, new WorkerOptions { Workers = workers });
        var study = Panels.Large("large", angles);
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        await Wait.Until(() => cluster.Host.Silos.Sum(silo => cluster.CachesOn(silo).Count(cache => cache.Misses > 0)) == 2);
        Assert.All(cluster.Host.Silos, silo => Assert.Equal(workers, cluster.CachesOn(silo).Count));
        var work = await cluster.GrainOf(revision).Progress();
        Assert.Equal(isSplit ? 1 : 2, work.Silos.Sum(silo => silo.Busy));
        study.AssertSolvedRight(await cluster.Finish(revision));
    }

    [Fact]
    public async Task Arguments_and_answers_larger_than_a_message_reach_another_silo_whole()
    {
        var study = Panels.Study("pieces", "{T: 15, r: 30}");
        var revision = split.Register(study);
        var model = new ModelBuilder(study).Build(0);
        var home = split.Host.Silos[0].SiloAddress;
        var other = split.Host.Silos[1].SiloAddress;
        var services = split.Service<SiloServices>();
        var request = new AnalysisRequest { Static = true };
        var count = 3 * services.PieceLength / 2;
        Point[] points = [.. Enumerable.Range(0, count).Select(index => new Point(100 + index * 1e-4, 60))];
        double[] Deflections(ISubMeshProvider provider)
        {
            var solution = Assert.IsType<StaticSolution>(new PlateSolver().Solve(model, request, provider, default).Static);
            return [.. solution.Deformation.FieldsIn(model.Mesh.CellsAt(points[0])[0], points).Select(fields => fields.W)];
        }

        using var thread = new WorkerThread(services.Cores);
        var deflections = await thread.Run(() =>
        {
            var placement = new ModelPlacement([other, other], home, Footprint.Of(model, request, 2));
            using var remote = new SplitModel(services, NamedSiloPlacement.Key(home, "test"), placement, default);
            return Deflections(new Opened(remote.Open(revision.Id, 0, model)));
        });
        Assert.Equal(Deflections(new LocalSubMeshProvider(2)), deflections);
    }

    /// <summary>Parts beside the solver get the model by reference, but their requests are copied like any other's.</summary>
    [Fact]
    public async Task Every_kind_of_request_and_answer_is_copied_to_the_last_bit()
    {
        var revision = split.Register(Panels.Study("requests", "{T: 15, r: 30}"));
        var home = split.Host.Silos[0].SiloAddress;
        var services = split.Service<SiloServices>();
        var model = SamplePlates.UsingEveryStep;

        using var thread = new WorkerThread(services.Cores);
        var results = await thread.Run(() =>
        {
            var placement = new ModelPlacement([home, home], home, Footprint.Of(model, new AnalysisRequest(), 2));
            using var remote = new SplitModel(services, NamedSiloPlacement.Key(home, "requests"), placement, default);
            return SamplePlates.EveryResult(model, new Opened(remote.Open(revision.Id, 0, model)));
        });

        Assert.Equal(SamplePlates.EveryResult(model, new LocalSubMeshProvider(2)), results);
    }

    [Fact]
    public async Task A_fault_of_ours_in_a_part_is_logged_and_is_not_taken_for_a_lost_silo()
    {
        var revision = split.Register(Panels.Study("mismatch", "{T: 15, r: 30}"));
        var anotherMesh = new ModelBuilder(Panels.Study("finer", "{T: 15, r: 30}", size: "40")).Build(0);
        var (home, other) = (split.Host.Silos[0].SiloAddress, split.Host.Silos[1].SiloAddress);
        var services = split.Service<SiloServices>();

        using var thread = new WorkerThread(services.Cores);
        var fault = await thread.Run(() =>
        {
            var placement = new ModelPlacement([home, other], home, Footprint.Of(anotherMesh, new AnalysisRequest(), 2));
            using var remote = new SplitModel(services, NamedSiloPlacement.Key(home, "mismatch"), placement, default);
            var thrown = Assert.Throws<PartFaultException>(() => remote.Open(revision.Id, 0, anotherMesh));
            remote.ThrowIfInterrupted();
            return thrown;
        });

        Assert.StartsWith("InvalidOperationException: The mesh has", fault.Message);
        Assert.Contains("A part of a model met a fault of PlateSweep", split.Log.Text);
    }

    [Fact]
    public async Task The_grain_still_answers_the_released_methods_of_a_sub_mesh()
    {
        var home = whole.Host.Silos[0];
        var grains = home.ServiceProvider.GetRequiredService<IGrainFactory>();
        var solver = NamedSiloPlacement.Key(home.SiloAddress, "released");
        var grain = grains.GetGrain<ISubMeshGrain>(NamedSiloPlacement.Key(home.SiloAddress, $"{solver}/0"));
        var model = SamplePlates.UsingEveryStep;
        var part = new PartOfModel(0, 0, model.Method.Order, null, model.Mesh.Cells.Count, Part: 0, Parts: 1, int.MaxValue);

        await grain.Bind(part, new ModelLoan(model));
        var results = await Task.Run(() => SamplePlates.EveryResult(model, new Opened([grain])));
        await grain.Release();

        Assert.Equal(SamplePlates.EveryResult(model, new LocalSubMeshProvider()), results);
    }

    [Fact]
    public Task Lent_projectors_are_kept_between_layups() => AssertProjectorsAreKept(whole, parts: 1);

    [Fact]
    public Task The_projectors_of_parts_are_kept_between_layups() => AssertProjectorsAreKept(split, parts: 4);

    private static async Task AssertProjectorsAreKept(Cluster cluster, int parts)
    {
        const int Layups = 8;
        (long Hits, long Misses) Use()
        {
            var caches = cluster.Host.Silos.SelectMany(cluster.CachesOn).ToList();
            return (caches.Sum(cache => cache.Hits), caches.Sum(cache => cache.Misses));
        }

        var before = Use();
        await cluster.Finish(cluster.Register(Panels.Study("kept", $"{{T: {{from: 0, to: 90, count: {Layups}}}, r: 35}}")));
        var after = Use();
        var hits = after.Hits - before.Hits;
        var misses = after.Misses - before.Misses;

        // Each of the two solvers builds its projectors once at most.
        Assert.InRange(misses, parts, 2 * parts);
        Assert.Equal(Layups * parts, hits + misses);
    }

    private sealed class Opened(IReadOnlyList<ISubMesh> parts) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) => parts;
    }
}
