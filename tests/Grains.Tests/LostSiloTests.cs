using PlateSweep.Grains.Coordination;

namespace PlateSweep.Grains.Tests;

public sealed class LostSiloTests
{
    [Theory]
    [InlineData(1, 200)]
    [InlineData(2, 20)]
    public async Task The_points_of_a_killed_silo_are_solved_by_the_other(int parts, int points)
    {
        await using var cluster = await Cluster.Start(2, new WorkerOptions { Workers = 1, Parts = parts });
        var study = Panels.Study("survives", $"{{T: {{from: 0, to: 90, count: {points}}}, r: 30}}");
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        await Wait.Until(() => cluster.TallyOf(revision).Done > 2);

        Assert.True(cluster.Host.TryGetGrainContext(cluster.GrainOf(revision).GetGrainId(), out var coordinator));
        Assert.False(cluster.TallyOf(revision).IsComplete);
        var other = cluster.Host.Silos.Single(silo => !silo.SiloAddress.Equals(coordinator.Address.SiloAddress));
        await cluster.Host.KillSiloAsync(other);

        await Wait.Until(() => cluster.TallyOf(revision).IsComplete);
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
        await Wait.Until(() => cluster.TallyOf(revision).IsComplete);
        study.AssertSolvedRight(cluster.RowsOf(revision));
    }

    [Fact]
    public async Task A_study_wakes_with_no_client_after_all_silos_died_and_then_drops_its_reminder()
    {
        await using var cluster = await Cluster.Start(1, Panels.Sleepers(_ => 10));
        var revision = cluster.Register(Panels.Sweep("wakes", 200));
        await cluster.GrainOf(revision).Start();
        await cluster.Host.KillSiloAsync(cluster.Host.Silos[0]);
        Assert.Equal((false, 1), (cluster.TallyOf(revision).IsComplete, cluster.Count("reminders")));

        await cluster.Host.StartAdditionalSiloAsync();
        await Wait.Until(() => cluster.TallyOf(revision).IsComplete && cluster.Count("reminders") == 0);
    }

    [Fact]
    public async Task A_study_rides_out_a_database_that_crashes()
    {
        using var server = new PostgresServer();
        await using var cluster = await Cluster.Start(1, new WorkerOptions { Workers = 2 }, server.NewDatabase());
        var study = Panels.Sweep("outage", 300);
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        await Wait.Until(() => cluster.TallyOf(revision).Done > 2);

        // Long enough for a study that counted these faults to give up.
        server.Crash();
        Assert.True((await cluster.GrainOf(revision).Watch(TimeSpan.FromSeconds(4))).IsRunning);
        server.Start();
        Assert.Null((await cluster.GrainOf(revision).Watch(TimeSpan.FromSeconds(28))).Fault);
        study.AssertSolvedRight(cluster.RowsOf(revision));
    }

    [Fact]
    public async Task A_point_that_keeps_killing_the_only_silo_is_given_up()
    {
        using SemaphoreSlim reached = new(0), killed = new(0);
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
        for (; deaths <= LostLeases.GivenUpAfter + 1; deaths++)
        {
            await Wait.Until(() => reached.CurrentCount > 0 || cluster.TallyOf(revision).IsComplete);
            if (!await reached.WaitAsync(0))
            {
                break;
            }

            await cluster.Host.KillSiloAsync(cluster.Host.Silos[^1]);
            killed.Release();
            var next = await cluster.Host.StartAdditionalSiloAsync();
            await cluster.GrainOf(revision, next).Progress();
        }

        // The first death may come before its lease is stored.
        Assert.InRange(deaths, LostLeases.GivenUpAfter, LostLeases.GivenUpAfter + 1);
        var givenUp = cluster.RowsOf(revision).Select(
            row => study.CellOf(row, "message").ToString().Contains("A silo died 5 times"));
        Assert.Equal([false, false, true, false, false], givenUp);
    }
}
