using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Tests;

public sealed class SharingTests
{
    [Fact]
    public async Task Studies_share_a_worker_by_time_and_not_by_turns()
    {
        await using var cluster = await Cluster.Start(1, Panels.Sleepers(study => study.Name == "dear" ? 2000 : 50));
        var (dear, cheap) = (cluster.Register(Panels.Sweep("dear", 1000)), cluster.Register(Panels.Sweep("cheap", 1000)));
        await cluster.GrainOf(dear).Start();
        await cluster.GrainOf(cheap).Start();
        await Wait.Until(() => cluster.TallyOf(dear).Done == 2);

        // An equal share is 40 cheap points for each dear one. Taking turns would give 8 at most.
        Assert.InRange(cluster.TallyOf(cheap).Done, 15, 100);
    }

    [Fact]
    public async Task A_silo_that_joins_gets_work_and_one_that_stops_hands_it_back()
    {
        await using var cluster = await Cluster.Start(1, Panels.Sleepers(_ => 10));
        var revision = cluster.Register(Panels.Sweep("elastic", 100_000));
        var grain = cluster.GrainOf(revision);
        await grain.Start();
        var joiner = await cluster.Host.StartAdditionalSiloAsync();
        await Wait.Until(async () => (await grain.Progress()).Silos is [{ Points: > 0 }, { Points: > 0 }]);

        // The first silo holds the study grain.
        await cluster.Host.StopSiloAsync(cluster.Host.Silos[0]);
        var before = cluster.TallyOf(revision).Done;
        await Wait.Until(() => cluster.TallyOf(revision).Done > before + 100);
        grain = cluster.GrainOf(revision, joiner);
        Assert.Equal(joiner.SiloAddress.Endpoint.ToString(), Assert.Single((await grain.Progress()).Silos).Silo);
        await grain.Pause();
        Assert.Equal(Enumerable.Range(0, (int)before), cluster.RowsOf(revision).Take((int)before).Select(row => (int)row.Point));
    }

    [Fact]
    public async Task A_forgotten_study_stops_and_leaves_no_state_or_reminder()
    {
        await using var cluster = await Cluster.Start(1, Panels.Sleepers(_ => 10));
        var grain = cluster.GrainOf(cluster.Register(Panels.Sweep("forgotten", 100_000)));
        await grain.Start();
        Assert.Equal((1, 1), (cluster.Count("reminders"), cluster.Count("grain_states WHERE payload IS NOT NULL")));
        await grain.Forget();
        Assert.Equal((0, 0), (cluster.Count("reminders"), cluster.Count("grain_states WHERE payload IS NOT NULL")));
        Assert.Equal(new StudyStatus(IsRunning: false, Fault: null), await grain.Watch(TimeSpan.Zero));
    }
}
