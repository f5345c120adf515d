using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates.Analyses;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

public sealed class MemoryTests
{
    private static readonly AnalysisRequest Request = new() { Static = true, BucklingModes = 2, VibrationModes = 2 };

    [Fact]
    public async Task A_model_that_is_too_large_fails_its_point_before_it_is_built()
    {
        await using var cluster = await Cluster.Start(1, new WorkerOptions { Workers = 2, MemoryBytes = 50_000_000 });
        var study = Panels.Study("large", "{T: 15, r: 30, h: [5, 100]}", size: "h");
        var rows = await cluster.Finish(cluster.Register(study));
        Assert.Equal([true, false], rows.Select(row => row.Failed));
        var message = study.CellOf(rows[0], "message").Text;
        Assert.Matches(@"needs about \d+(\.\d)? MB of memory, and 40 MB is the limit.*coarser mesh", message);
        Assert.Equal(1, cluster.CachesOn(cluster.Host.Silos[0]).Sum(cache => cache.Misses));
    }

    [Fact]
    public async Task Models_that_fit_no_single_silo_are_spread_and_take_turns()
    {
        var study = Panels.Study("spread", "{T: [0, 15, 30, 45, 60], r: 30}", size: "20");
        var whole = Footprint.Of(new ModelBuilder(study).Build(0), Request).Total;
        await using var cluster = await Cluster.Start(2, new WorkerOptions { Workers = 1, MemoryBytes = whole });
        study.AssertSolvedRight(await cluster.Finish(cluster.Register(study)));
    }

    [Fact]
    public void A_model_that_does_not_fit_waits_while_lost_silos_are_expected_back()
    {
        var model = new ModelBuilder(Panels.Sweep("waits", 2)).Build(0);
        var home = new SiloCapacity(SiloAddress.Zero, Workers: 1, ModelBytes: 1000);
        var alone = new Offer(Lease: null, IsRunning: true) { ExpectedSilos = 1 };
        Exception FaultOf(Offer offer) =>
            Assert.ThrowsAny<Exception>(() => new ModelPlacer(home, [home], offer, forcedParts: null).Choose(model, Request));

        Assert.IsType<InsufficientMemoryException>(FaultOf(alone));
        Assert.True(Outage.Explains(FaultOf(alone with { AwaitsSilos = true })));
        Assert.True(Outage.Explains(FaultOf(alone with { ExpectedSilos = 2 })));
    }

    [Theory]
    [InlineData("5.5", 150, 220, 1)]
    [InlineData("5", 220, 330, 2)]
    public void A_model_is_split_for_speed_only_from_220_MB(string size, int leastMegabytes, int mostMegabytes, int parts)
    {
        var model = new ModelBuilder(Panels.Study("pays", "{T: 15, r: 30}", size: size)).Build(0);
        var home = new SiloCapacity(SiloAddress.Zero, Workers: 8, ModelBytes: long.MaxValue);
        var placer = new ModelPlacer(home, [home], new Offer(Lease: null, IsRunning: true) { Cores = 8 }, forcedParts: null);
        Assert.InRange(Footprint.Of(model, Request).Total / 1e6, leastMegabytes, mostMegabytes);
        Assert.Equal(parts, placer.Choose(model, Request).Silos.Count);
    }

    [Theory]
    [InlineData("grid", 1)]
    [InlineData("voronoi", 1.25)]
    public void A_model_whose_cells_cannot_be_twins_reserves_a_margin(string kind, double factor)
    {
        var source = Panels.Study("margin", "{T: 15, r: 30}", size: "12").Source;
        var study = Study.Parse(source with { Text = source.Text.Replace("mesh: {", $"mesh: {{kind: {kind}, ") });
        var model = new ModelBuilder(study).Build(0);
        var home = new SiloCapacity(SiloAddress.Zero, Workers: 1, ModelBytes: long.MaxValue);
        var placement = new ModelPlacer(home, [home], new Offer(Lease: null, IsRunning: true), null).Choose(model, Request);
        Assert.Equal(factor, (double)placement.Footprint.Total / Footprint.Of(model, Request).Total, tolerance: 1e-6);
    }

    [Fact]
    public void Models_wait_their_turn_for_memory_and_idle_caches_give_it_up()
    {
        var budget = new MemoryBudget(new WorkerOptions { Workers = 1, MemoryBytes = 1250 });
        var first = budget.CacheOf("a");
        var earlier = budget.Reserve(first, [0], 600);
        var kept = first.Part(0);
        var inHand = budget.Reserve(first, [0], 600);
        Assert.Same(kept, first.Part(0));

        // The small model would fit, but came later. The late end of an earlier reservation frees nothing.
        var large = budget.Reserve(budget.CacheOf("b"), [0], 600);
        var small = budget.Reserve(budget.CacheOf("c"), [0], 1);
        earlier.Dispose();
        Assert.Equal(600, budget.Use.Reserved);
        Assert.False(large.Granted.IsCompleted || small.Granted.IsCompleted);

        inHand.Dispose();
        Assert.True(large.Granted.IsCompleted && small.Granted.IsCompleted);
        Assert.Equal(601, budget.Use.Reserved);
        Assert.Empty(first.Caches);
    }

    [Fact]
    public void A_model_keeps_its_place_in_the_queue_when_an_idle_grain_of_its_solver_is_collected()
    {
        var budget = new MemoryBudget(new WorkerOptions { Workers = 1, MemoryBytes = 1250 });
        budget.Reserve(budget.CacheOf("a"), [0], 100).Dispose();
        var other = budget.Reserve(budget.CacheOf("b"), [0], 600);
        var waiting = budget.Reserve(budget.CacheOf("a"), [0], 600);

        budget.Evict("a", onlyIfIdle: true);
        other.Dispose();

        Assert.True(waiting.Granted.IsCompleted);
    }

    [Fact]
    public void The_models_in_hand_are_counted_apart_from_the_cache()
    {
        var budget = new MemoryBudget(new WorkerOptions { Workers = 1, MemoryBytes = 8_000_000_000 });
        var cache = budget.CacheOf("a");
        var models = new ModelBuilder(Panels.Study("radii", "{T: 15, r: [30, 40]}"));
        cache.Whole.Open(models.Build(0), part: 0, parts: 1, CancellationToken.None);
        var firstMesh = cache.Whole.Bytes;

        var reservation = budget.Reserve(cache, parts: [], 5000);
        cache.Whole.Open(models.Build(1), part: 0, parts: 1, CancellationToken.None);
        Assert.True(firstMesh > 0);
        Assert.Equal(new MemoryUse(Reserved: 1_000_005_000, Models: 5000, Cached: firstMesh), budget.Use);

        reservation.Dispose();
        Assert.Equal(new MemoryUse(Reserved: 0, Models: 0, Cached: firstMesh + 5000), budget.Use);
    }

    [Fact]
    public async Task A_worker_thread_keeps_nothing_of_its_last_job()
    {
        using var thread = new WorkerThread(new Cores(1));
        WeakReference RunJobOnModel()
        {
            var model = new double[1000];
            thread.Run(() => model.Length).Wait();
            return new WeakReference(model);
        }

        var reference = await Task.Run(RunJobOnModel);
        await Wait.Until(() =>
        {
            GC.Collect();
            return !reference.IsAlive;
        });
    }
}
