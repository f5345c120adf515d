using Microsoft.Extensions.Time.Testing;
using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Resources;

namespace PlateSweep.Grains.Tests;

public sealed class StallTests
{
    private const long Revision = 7;
    private const long AnotherRevision = 8;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly FakeTimeProvider _clock = new();

    [Theory]
    // Its own long point, whole, and split into jobs so short that every glance finds the cores free.
    [InlineData(nameof(WorkerStep.Solving), Revision, 1, 0, false, null)]
    [InlineData(nameof(WorkerStep.Solving), Revision, 0, 50, false, null)]
    // Behind the long point of another study, which excuses it only if it has points to hand out.
    [InlineData(nameof(WorkerStep.Solving), AnotherRevision, 1, 0, true, null)]
    [InlineData(nameof(WorkerStep.Solving), AnotherRevision, 1, 0, false, "Its workers wait for memory or for each other.")]
    [InlineData(nameof(WorkerStep.Solving), Revision, 0, 0, true, "Its workers wait for memory or for each other.")]
    [InlineData(nameof(WorkerStep.Storing), Revision, 1, 0, true,
        "Its workers wait for the database, where another program may hold a lock.")]
    [InlineData(nameof(WorkerStep.Idle), Revision, 0, 0, true, "Its workers take no points.")]
    public void An_hour_without_a_row_is_a_stall_unless_cores_compute(
        string step, long revision, int busyCores, int jobsASecond, bool hasWaitingPoints, string? cause)
    {
        var watch = new StallWatch(Revision, _clock);
        var retries = 0;
        for (var second = 1; second <= 3600; second++)
        {
            _clock.Advance(Second);
            var jobs = second * jobsASecond;
            var report = new WorkerReport(SiloAddress.Zero, Enum.Parse<WorkerStep>(step), revision, busyCores, jobs);
            watch.Observe([report], hasWaitingPoints);
            retries += watch.TakeRetry() ? 1 : 0;
        }

        Assert.Equal(cause, watch.Cause);
        Assert.Equal(cause is null ? 0 : 3600 / 20, retries);
    }

    [Fact]
    public void Computing_that_is_lost_again_and_again_is_a_stall_until_it_lasts()
    {
        var watch = new StallWatch(Revision, _clock);
        void Compute(int seconds)
        {
            for (var second = 0; second < seconds; second++)
            {
                _clock.Advance(Second);
                watch.Observe([new WorkerReport(SiloAddress.Zero, WorkerStep.Solving, Revision, BusyCores: 1, Jobs: 0)], false);
                Assert.False(watch.TakeRetry());
            }
        }

        for (var attempt = 0; attempt < 10; attempt++)
        {
            Compute(seconds: 3);
            watch.NoteMishap();
        }

        Assert.NotNull(watch.Cause);
        Compute(seconds: 6);
        Assert.Null(watch.Cause);
    }

    [Fact]
    public async Task A_study_that_waits_for_memory_that_nothing_uses_says_so_until_it_gets_it()
    {
        await using var cluster = await Cluster.Start(1, new WorkerOptions { Workers = 1 }, clock: _clock);
        var budget = cluster.Service<MemoryBudget>();
        var leak = budget.Reserve(budget.CacheOf("leak"), parts: [0], budget.Limit);
        var study = Panels.Study("starved", "{T: 15, r: 30}");
        var revision = cluster.Register(study);
        var grain = cluster.GrainOf(revision);
        await grain.Start();

        await AdvanceUntil(async () => (await grain.Progress()).Hindrance is
            "It has made no progress for over 20 s, and is being retried. Its workers wait for memory or for each other.");
        Assert.Contains($"Revision {revision.Id} has stalled", cluster.Log.Text);

        leak.Dispose();
        await AdvanceUntil(async () => !(await grain.Watch(TimeSpan.Zero)).IsRunning);
        study.AssertSolvedRight(cluster.RowsOf(revision));
        Assert.Contains($"Revision {revision.Id} makes progress again", cluster.Log.Text);
    }

    [Theory]
    [InlineData(nameof(IPartGrain.Serve))]
    [InlineData(nameof(Interfaces.IStudyGrain.Lease))]
    public async Task A_solver_that_hangs_for_an_unknown_reason_is_started_afresh(string method)
    {
        var calls = 0;
        Task HangOnce(string called) =>
            called == method && Interlocked.Increment(ref calls) == 1 ? new TaskCompletionSource().Task : Task.CompletedTask;
        var options = new WorkerOptions { Workers = 1, Parts = 2 };
        await using var cluster = await Cluster.Start(1, options, clock: _clock, interfere: HangOnce);
        var study = Panels.Study("hung", "{T: 15, r: 30}");
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();

        await AdvanceUntil(() => Task.FromResult(cluster.TallyOf(revision).IsComplete));
        study.AssertSolvedRight(cluster.RowsOf(revision));
        Assert.Contains("has stalled, and is being retried", cluster.Log.Text);
    }

    private Task AdvanceUntil(Func<Task<bool>> condition) => Wait.Until(() =>
    {
        _clock.Advance(Second / 2);
        return condition();
    });
}
