using Microsoft.Extensions.Time.Testing;
using PlateSweep.Grains;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Tests;

/// <summary>The service's clock stands still unless a test advances it, so a loaded machine causes no timeout.</summary>
public sealed class StudyServiceTests : IDisposable
{
    private const string Endless = "{from: 1, to: 2, count: 10000000}";

    private readonly Workspace _workspace = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly Store _store;

    public StudyServiceTests() => _store = new StoreAddress(_workspace.Data).Open();

    public void Dispose()
    {
        _store.Dispose();
        _workspace.Dispose();
    }

    [Fact]
    public async Task A_submitted_study_is_watched_to_its_end_and_then_needs_no_silo()
    {
        await using var silo = await EmbeddedSilo.StartAsync(_store, new WorkerOptions { Workers = 1 });
        var service = ServiceOn(new LocalConnection(silo.Grains, _clock));
        var revision = await service.Submit(Load());
        var reports = new List<RunProgress>();
        var status = await service.Watch(revision, reports.Add, onRemark: Assert.Fail, shouldLeave: () => false);
        Assert.Equal(new RunStatus(RunState.Finished), status);
        Assert.Equal(3, reports[^1].Tally.Done);

        var unused = new ScriptedSilo();
        var again = await ServiceOn(unused).Submit(Load());
        Assert.Equal(revision.Id, again.Id);
        Assert.Equal(RunState.Finished, (await ServiceOn(unused).Snapshot(revision)).State);
        Assert.Equal(0, unused.Calls);
    }

    [Fact]
    public async Task A_running_study_has_a_rate_until_it_is_cancelled_and_its_rows_until_it_is_deleted()
    {
        await using var silo = await EmbeddedSilo.StartAsync(_store, new WorkerOptions { Workers = 1 });
        var service = ServiceOn(new LocalConnection(silo.Grains, _clock));
        var revision = await service.Submit(Load(Endless));
        var first = await service.Snapshot(revision);
        Assert.Equal(RunState.Running, first.State);
        Assert.Null(first.Throughput);

        await _workspace.WaitForRows(moreThan: first.Revision.Tally.Done);
        _clock.Advance(TimeSpan.FromSeconds(2));
        var second = await service.Snapshot(revision);
        var rate = (second.Revision.Tally.Done - first.Revision.Tally.Done) / 2.0;
        var secondsLeft = Math.Ceiling((1e7 - second.Revision.Tally.Done) / rate);
        Assert.Equal(new Throughput(rate, TimeSpan.FromSeconds(secondsLeft)), second.Throughput);

        Assert.True(await service.Cancel(revision));
        Assert.False(await service.Cancel(revision));
        var cancelled = await service.Snapshot(revision);
        Assert.Equal(new RunStatus(RunState.Stopped), cancelled.Status);
        Assert.Null(cancelled.Throughput);

        Assert.Equal(cancelled.Revision.Tally.Done, await service.Delete([revision]));
        Assert.Empty(_store.Revisions.Latest());
    }

    [Fact]
    public async Task A_study_that_a_command_runs_counts_as_running_and_its_grain_is_left_alone()
    {
        var silo = new ScriptedSilo();
        var service = ServiceOn(silo);
        var revision = service.Register(Load());
        using var held = RevisionLock.TryTake(_workspace.Data, revision);

        await service.Submit(Load());
        await service.ResumeInterrupted();
        Assert.Equal(RunState.Running, (await service.Snapshot(revision)).State);
        Assert.Equal(0, silo.Calls);
    }

    [Fact]
    public async Task A_second_command_waits_for_the_lock_and_is_told_so_once()
    {
        var service = ServiceOn(new ScriptedSilo());
        var revision = service.Register(Load());
        var notices = 0;
        Task<RevisionLock?> second;
        using (await service.Lock(revision, () => Assert.Fail("Nobody else holds the lock.")))
        {
            second = service.Lock(revision, () => Interlocked.Increment(ref notices));
            Assert.Equal(0, notices);
            await AdvanceUntil(() => Volatile.Read(ref notices) > 0);
            Assert.False(second.IsCompleted);
        }

        await AdvanceUntil(() => second.IsCompleted);
        using var taken = await second;
        Assert.NotNull(taken);
        Assert.Equal(1, notices);
    }

    [Fact]
    public async Task Cancelling_stops_a_run_on_an_embedded_silo()
    {
        var service = ServiceOn(new ScriptedSilo { IsServed = false });
        var study = Load(Endless);
        var revision = service.Register(study);
        Assert.Equal(RunState.Stopped, (await service.Snapshot(revision)).State);

        Task<bool> cancelling;
        using (var revisionLock = await service.Lock(revision, () => { }))
        {
            Assert.NotNull(revisionLock);
            await using var run = await service.Embed(study, revision, revisionLock);
            var running = run.Run(_ => { }, shouldStop: () => false);
            await _workspace.WaitForRows(moreThan: 0);
            cancelling = service.Cancel(revision);
            Assert.Equal(new RunStatus(RunState.Stopped), await running.WaitAsync(Wait.Limit));
        }

        Assert.True(await cancelling);
    }

    [Fact]
    public async Task The_state_is_unknown_once_a_grain_has_been_silent_for_five_seconds()
    {
        var service = ServiceOn(new ScriptedSilo { OnWatch = _ => new TaskCompletionSource<StudyStatus>().Task });
        var snapshot = service.Snapshot(service.Register(Load()));
        _clock.Advance(TimeSpan.FromSeconds(4.9));
        Assert.False(snapshot.IsCompleted);

        _clock.Advance(TimeSpan.FromSeconds(0.1));
        Assert.Equal(RunStatus.NoAnswer, (await snapshot.WaitAsync(Wait.Limit)).Status);
    }

    [Fact]
    public async Task Watching_outlasts_outages_and_gives_each_reason_once()
    {
        var silo = new ScriptedSilo
        {
            OnWatch = call => call switch
            {
                <= 2 => throw new NoSiloException("No silo is up."),
                <= 4 => throw new TimeoutException(),
                _ => Task.FromResult(new StudyStatus(IsRunning: true, Fault: null)),
            },
            Hindrance = "The disk is full.",
        };
        var service = ServiceOn(silo);
        var remarks = new List<string>();
        var watching = service.Watch(service.Register(Load()), _ => { }, remarks.Add, shouldLeave: () => silo.Calls == 7);
        Assert.Equal(1, silo.Calls);

        await AdvanceUntil(() => watching.IsCompleted);
        Assert.Equal(RunState.Running, (await watching).State);
        Assert.Equal(["No silo is up.", $"{RunStatus.NoAnswer.Remark}", "Held up: The disk is full."], remarks);
    }

    private StudyService ServiceOn(ISiloConnection connection)
    {
        var flags = new Dictionary<Setting, string?> { [Setting.Data] = _workspace.Data, [Setting.Workers] = "1" };
        return new StudyService(new Settings(flags.GetValueOrDefault), _store, connection, _clock);
    }

    private Study Load(string thicknesses = "[1, 3, 2]") => Study.Load(_workspace.Study, [new("t", thicknesses)]);

    private Task AdvanceUntil(Func<bool> condition) => Wait.Until(() =>
    {
        _clock.Advance(TimeSpan.FromSeconds(1));
        return condition();
    });
}
