using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

public sealed class SharingTests
{
    [Fact]
    public async Task Studies_share_a_worker_by_time_and_not_by_turns()
    {
        var clock = new FakeTimeProvider();
        var solver = new GatedSolver();
        var order = new ConcurrentQueue<string>();
        ResultRow Solve(Study study, long point, CancellationToken cancellation)
        {
            var row = solver.Solve(study, point, cancellation);
            order.Enqueue(study.Name);
            clock.Advance(TimeSpan.FromMilliseconds(study.Name == "costly" ? 2000 : 50));
            return row;
        }

        await using var cluster = await Cluster.Start(1, solver.Options with { StubSolver = Solve }, clock: clock);
        var costly = cluster.Register(Panels.Sweep("costly", 4));
        var cheap = cluster.Register(Panels.Sweep("cheap", 200));
        await cluster.GrainOf(costly).Start();
        await cluster.GrainOf(cheap).Start();
        solver.Open();
        await cluster.WaitForAllRows(costly);

        // The last costly point waits until the cheap ones have had the 6 s of the three before it. That is 120 points, and the
        // rest of a lease of 8. Taking turns would give 13.
        var cheapOnes = order.ToList().LastIndexOf("costly") - 3;
        Assert.InRange(cheapOnes, 120, 128);
    }

    [Fact]
    public async Task A_silo_that_joins_gets_work_and_one_that_stops_hands_it_back()
    {
        const int Points = 200;
        var solver = new GatedSolver();
        await using var cluster = await Cluster.Start(1, solver.Options);
        var revision = cluster.Register(Panels.Sweep("elastic", Points));
        var grain = cluster.GrainOf(revision);
        await grain.Start();
        var joiner = await cluster.Host.StartAdditionalSiloAsync();

        // The first leases have one point each. The two that follow stay in hand.
        await Wait.Until(async () => (await grain.Progress()).Silos is [{ Busy: 1 }, { Busy: 1 }]);
        solver.OpenBelow(2);
        await Wait.Until(async () => (await grain.Progress()).Silos is [{ Points: 1, Busy: 1 }, { Points: 1, Busy: 1 }]);

        // The first silo holds the study grain.
        await cluster.Host.StopSiloAsync(cluster.Host.Silos[0]);
        solver.OpenBelow(Points - 1);
        await Wait.Until(() => cluster.TallyOf(revision).Done > Points / 2);
        var progress = await cluster.GrainOf(revision, joiner).Progress();
        Assert.Equal(joiner.SiloAddress.Endpoint.ToString(), Assert.Single(progress.Silos).Silo);

        solver.Open();
        await cluster.WaitForAllRows(revision);
        Assert.Equal(Enumerable.Range(0, Points), cluster.RowsOf(revision).Select(row => (int)row.Point));
    }

    [Fact]
    public async Task A_forgotten_study_stops_and_leaves_no_state_or_reminder()
    {
        await using var cluster = await Cluster.Start(1, new GatedSolver().Options);
        var grain = cluster.GrainOf(cluster.Register(Panels.Sweep("forgotten", 10)));
        await grain.Start();
        Assert.Equal((1, 1), (cluster.Count("reminders"), cluster.Count("grain_states WHERE payload IS NOT NULL")));
        await grain.Forget();
        Assert.Equal((0, 0), (cluster.Count("reminders"), cluster.Count("grain_states WHERE payload IS NOT NULL")));
        Assert.Equal(new StudyStatus(IsRunning: false, Fault: null), await grain.Watch(TimeSpan.Zero));
    }
}
