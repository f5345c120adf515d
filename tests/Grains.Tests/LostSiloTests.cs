using Microsoft.Extensions.Time.Testing;
using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Tests;

public sealed class LostSiloTests
{
    [Theory]
    [InlineData(1, 200)]
    [InlineData(2, 20)]
    public async Task The_points_of_a_killed_silo_are_solved_by_the_other(int parts, int points)
    {
        await using var cluster = await Cluster.Start(2, new WorkerOptions { Workers = 1, Parts = parts });
        var study = Panels.Sweep("survives", points);
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        await Wait.Until(() => cluster.TallyOf(revision).Done > 2);

        Assert.True(cluster.Host.TryGetGrainContext(cluster.GrainOf(revision).GetGrainId(), out var coordinator));
        Assert.False(cluster.TallyOf(revision).IsComplete);
        var other = cluster.Host.Silos.Single(silo => !silo.SiloAddress.Equals(coordinator.Address.SiloAddress));
        await cluster.Host.KillSiloAsync(other);

        await cluster.WaitForAllRows(revision);
        study.AssertSolvedRight(cluster.RowsOf(revision));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task One_large_point_finishes_when_a_silo_dies_with_its_part(int victim)
    {
        await using var cluster = await Cluster.Start(2, new WorkerOptions { Workers = 1 });
        var study = Panels.Large("large", "15");
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        await Wait.Until(() => cluster.Host.Silos.All(silo => cluster.CachesOn(silo).Any(cache => cache.Misses > 0)));
        await cluster.Host.KillSiloAsync(cluster.Host.Silos[victim]);
        await cluster.WaitForAllRows(revision);
        study.AssertSolvedRight(cluster.RowsOf(revision));
    }

    [Fact]
    public async Task A_study_wakes_with_no_client_after_all_silos_died_and_then_drops_its_reminder()
    {
        var solver = new GatedSolver();
        await using var cluster = await Cluster.Start(1, solver.Options);
        var revision = cluster.Register(Panels.Sweep("wakes", 200));
        await cluster.GrainOf(revision).Start();
        await cluster.Host.KillSiloAsync(cluster.Host.Silos[0]);
        Assert.Equal(0, cluster.TallyOf(revision).Done);
        Assert.Equal(1, cluster.Count("reminders"));

        solver.Open();
        await cluster.Host.StartAdditionalSiloAsync();
        await Wait.Until(() => cluster.TallyOf(revision).IsComplete && cluster.Count("reminders") == 0);
    }

    [Fact]
    public async Task A_study_rides_out_a_database_that_crashes()
    {
        using var server = new PostgresServer();
        var clock = new RetryCountingClock();
        var options = new WorkerOptions { Workers = 2 };
        await using var cluster = await Cluster.Start(1, options, server.NewDatabase(), clock);
        var study = Panels.Sweep("outage", 300);
        var revision = cluster.Register(study);
        var grain = cluster.GrainOf(revision);
        await grain.Start();
        await Wait.Until(() => cluster.TallyOf(revision).Done > 2);

        Task AdvanceUntil(TimeSpan step, Func<StudyStatus, bool> condition) => Wait.Until(async () =>
        {
            clock.Advance(step);
            return condition(await grain.Watch(TimeSpan.Zero));
        });

        // A study that counted these faults would give up after half as many.
        server.Crash();
        var enough = clock.Retries + 2 * StudyGrain.FaultsPerSolver * options.Workers;
        await AdvanceUntil(Outage.RetryPeriod, status => !status.IsRunning || clock.Retries >= enough);
        Assert.True((await grain.Watch(TimeSpan.Zero)).IsRunning);

        // Long steps would make the points seem slow, and shrink the leases to one point each.
        server.Start();
        await AdvanceUntil(TimeSpan.FromMilliseconds(50), status => !status.IsRunning);
        Assert.Null((await grain.Watch(TimeSpan.Zero)).Fault);
        study.AssertSolvedRight(cluster.RowsOf(revision));
    }

    [Fact]
    public async Task An_outage_that_a_grain_meets_is_still_one_when_it_reaches_the_caller()
    {
        using var server = new PostgresServer();
        await using var cluster = await Cluster.Start(1, new GatedSolver().Options, server.NewDatabase());
        string[] names = ["read-only", "crashed", "inactive"];
        var grains = Array.ConvertAll(names, name => cluster.GrainOf(cluster.Register(Panels.Sweep(name, 2))));
        await grains[0].Progress();
        await grains[1].Progress();
        async Task AssertOutage(IStudyGrain grain)
        {
            var fault = await Assert.ThrowsAnyAsync<Exception>(grain.Start);
            Assert.True(Outage.Explains(fault), $"{fault}");
        }

        using (Spell.ReadOnly(server))
        {
            await Wait.Until(() => !cluster.Store.IsWritable());
            await AssertOutage(grains[0]);
        }

        // The last grain fails in its activation.
        using var crash = Spell.Crashed(server);
        await AssertOutage(grains[1]);
        await AssertOutage(grains[2]);
    }

    [Fact]
    public async Task A_point_that_keeps_killing_the_only_silo_is_given_up()
    {
        using var reached = new SemaphoreSlim(0);
        using var killed = new SemaphoreSlim(0);
        await using var cluster = await Cluster.Start(1, new WorkerOptions
        {
            Workers = 1,
            StubSolver = (study, point, _) =>
            {
                if (point == 2)
                {
                    reached.Release();
                    killed.Wait(CancellationToken.None);
                    throw new SiloUnavailableException();
                }

                return study.Fail(point, "Harmless.");
            },
        });
        var study = Panels.Sweep("killer", 5);
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        var deaths = 0;
        while (deaths <= LostLeases.GivenUpAfter + 1)
        {
            await Wait.Until(() => reached.CurrentCount > 0 || cluster.TallyOf(revision).IsComplete);
            if (!await reached.WaitAsync(0))
            {
                break;
            }

            await cluster.Host.KillSiloAsync(cluster.Host.Silos[^1]);
            deaths++;
            killed.Release();
            var next = await cluster.Host.StartAdditionalSiloAsync();
            await cluster.GrainOf(revision, next).Progress();
        }

        // The first death may come before its lease is stored.
        Assert.InRange(deaths, LostLeases.GivenUpAfter, LostLeases.GivenUpAfter + 1);
        var messages = cluster.RowsOf(revision).Select(row => study.CellOf(row, "message").ToString());
        Assert.Equal([false, false, true, false, false], messages.Select(message => message.Contains("A silo died 5 times")));
    }

    /// <summary>Counts the pauses that solvers make before they try again.</summary>
    private sealed class RetryCountingClock : FakeTimeProvider
    {
        private int _retries;

        public int Retries => Volatile.Read(ref _retries);

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (dueTime == Outage.RetryPeriod)
            {
                Interlocked.Increment(ref _retries);
            }

            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
