using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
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
        void Choose(bool awaitsSilos)
        {
            var offer = new Offer(Lease: null, IsRunning: true) { AwaitsSilos = awaitsSilos };
            new ModelPlacer(home, [home], offer, forcedParts: null).Choose(model, Request);
        }

        Assert.Throws<InsufficientMemoryException>(() => Choose(awaitsSilos: false));
        Assert.True(Outage.Explains(Assert.ThrowsAny<Exception>(() => Choose(awaitsSilos: true))));
    }

    [Fact]
    public async Task Models_wait_their_turn_for_memory_and_idle_caches_give_it_up()
    {
        var budget = new MemoryBudget(new WorkerOptions { Workers = 1, MemoryBytes = 1250 });
        var first = budget.CacheOf("a");
        await budget.Reserve(first, [0], 600, CancellationToken.None);
        var kept = first.Part(0);
        budget.Release(first);
        await budget.Reserve(first, [0], 600, CancellationToken.None);
        Assert.Same(kept, first.Part(0));

        // The small model would fit, but came later. A reservation that is granted counts at once.
        var large = budget.Reserve(budget.CacheOf("b"), [0], 600, CancellationToken.None);
        var small = budget.Reserve(budget.CacheOf("c"), [0], 1, CancellationToken.None);
        Assert.Equal(600, budget.Reserved);
        Assert.False(large.IsCompleted || small.IsCompleted);

        budget.Release(first);
        await Task.WhenAll(large, small);
        Assert.Equal(601, budget.Reserved);
        Assert.Empty(first.Caches);
    }
}
