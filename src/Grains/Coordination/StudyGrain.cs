using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Grains.Coordination;

/// <summary>Leases a study's points to the solvers, and takes back the leases of those that are gone.</summary>
/// <remarks>It is reentrant, so that no solver waits for a watcher, a poll or the database.</remarks>
[Reentrant, GrainType("study")]
internal sealed class StudyGrain : Grain, IStudyGrain, IRemindable
{
    public const string StorageName = "studies";

    /// <summary>A study gives up after so many faults in a row for each of its solvers.</summary>
    public const int FaultsPerSolver = 3;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromSeconds(1);

    private readonly IPersistentState<StudyState> _state;
    private readonly Store _store;
    private readonly SiloDirectory _directory;
    private readonly SiloMetrics _metrics;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private readonly StateWriter _writer;
    private Schedule _schedule = new(new LeaseTable(0, 0), new LostLeases([]));
    private SolverVersion _solver = SolverVersion.Current;
    private ActiveRun? _run;
    private string? _fault;
    private bool _isMoving;

    /// <summary>After a crash, each lease is stored before it is handed out, since it may cause another at once.</summary>
    private bool _storesEachLease;

    public StudyGrain(
        [PersistentState("study", StorageName)] IPersistentState<StudyState> state, Store store, SiloDirectory directory,
        SiloMetrics metrics, TimeProvider clock, ILogger<StudyGrain> log)
    {
        _state = state;
        _store = store;
        _directory = directory;
        _metrics = metrics;
        _clock = clock;
        _log = log;
        _writer = new StateWriter(this, state, Describe);
    }

    private long Revision => this.GetPrimaryKeyLong();

    private LeaseTable Leases => _schedule.Leases;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var id = Revision;
        var revision = await Task.Run(() => _store.Revisions.Find(id));
        var tally = revision?.Tally ?? new Tally(0, 0, 0, 0);
        var stored = _state.State;
        _solver = revision is null ? SolverVersion.Current : SolverVersion.Of(revision.Fingerprint);
        var leases = new LeaseTable(tally.Points, FirstPosition(tally, stored.Cursor));
        _schedule = new Schedule(leases, new LostLeases(stored.Lost ?? []));
        _fault = stored.Fault;
        _storesEachLease = stored.IsRunning;
        if (stored.IsRunning)
        {
            Begin(firstPoll: TimeSpan.Zero, stored.MostSilos);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        _isMoving = true;
        _run?.Report.End("moved");
        return _run is null
            ? Task.CompletedTask
            : _writer.Save().WaitAsync(GracefulShutdown.Timeout, _clock, cancellationToken);
    }

    public async Task Start()
    {
        Begin(firstPoll: PollPeriod, mostSilos: 0);
        await PollSolvers();
        await _writer.Save();
    }

    public async Task Pause()
    {
        var ending = End(fault: null);
        var silos = await _directory.ActiveSilos();
        await _directory.AskSolvers(silos, async solver =>
        {
            await solver.Stop(Revision);
            return true;
        });
        await ending;
    }

    public async Task Forget()
    {
        await Pause();
        await _writer.Clear();
        DeactivateOnIdle();
    }

    public async Task<StudyStatus> Watch(TimeSpan patience)
    {
        if (_run is { } run)
        {
            await Task.WhenAny(run.Ended.Task, Task.Delay(patience, _clock));
        }

        return new StudyStatus(_run is not null, _fault);
    }

    public Task<StudyProgress> Progress() =>
        Task.FromResult(_run?.Progress(Leases.Held.Keys) ?? new StudyProgress(Array.Empty<SiloWork>(), Hindrance: null));

    public async Task<Offer> Lease(Guid shift, SiloAddress silo)
    {
        if (_run is not { Solvers: > 0 } run)
        {
            return new Offer(Lease: null, IsRunning: _run is not null);
        }

        run.Assignments[shift] = silo;
        var offer = _schedule.Offer(shift, run.Solvers) with { AwaitsSilos = run.AwaitsSilos };
        offer = run.Report.Sample(offer);
        run.Report.Waiting = Leases.Waiting;
        if (_storesEachLease && offer.Lease is not null)
        {
            await _writer.Save();
        }

        return offer;
    }

    public Task Complete(Guid shift, int points, TimeSpan elapsed)
    {
        _schedule.Complete(shift, points, elapsed);
        _run?.RecordPoints(shift, points);
        return Leases.IsDone && _run is not null ? End(fault: null) : Task.CompletedTask;
    }

    public Task Abandon(Guid shift, Mishap mishap, string reason)
    {
        TakeBack(shift, isLost: mishap == Mishap.LostPart);
        if (_run is not { } run)
        {
            return Task.CompletedTask;
        }

        run.Report.NoteMishap(mishap, reason);
        run.Hindrance = reason;
        run.FaultsInARow = mishap == Mishap.Fault ? run.FaultsInARow + 1 : 0;
        var givesUp = run.FaultsInARow >= FaultsPerSolver * Math.Max(run.Solvers, 1);
        return givesUp ? End(reason) : Task.CompletedTask;
    }

    /// <summary>The reminder has done its job by activating the grain. One that has outlived its run is removed.</summary>
    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (_run is null)
        {
            _writer.HasReminder = null;
        }

        return _writer.Save();
    }

    /// <summary>The rows are the truth. If the cursor claims more than they show, all points are gone over again.</summary>
    private static long FirstPosition(Tally tally, long cursor)
    {
        if (tally.IsComplete)
        {
            return tally.Points;
        }

        return cursor <= tally.Done ? cursor : 0;
    }

    private void Begin(TimeSpan firstPoll, int mostSilos)
    {
        if (_run is null && !Leases.IsDone)
        {
            var times = new GrainTimerCreationOptions(firstPoll, PollPeriod) { KeepAlive = true };
            var report = new RunReport(Revision, Leases.Waiting, _metrics, _clock, _log);
            _run = new ActiveRun(this.RegisterGrainTimer(PollSolvers, times), mostSilos, report, _clock);
            _fault = null;
        }
    }

    private Task End(string? fault)
    {
        if (_run is { } run)
        {
            _run = null;
            _fault = fault;
            run.PollTimer.Dispose();
            var state = Leases.IsDone ? "finished" : "paused";
            run.Report.End(fault is null ? state : "failed", fault);
            run.Ended.SetResult();
        }

        return _writer.Save();
    }

    /// <summary>Puts every solver to work, newcomers too, and takes back the leases of assignments that are gone.</summary>
    private async Task PollSolvers()
    {
        if (_run is not { } run)
        {
            return;
        }

        // An assignment that first asks for work during the poll may be missing from the answers, and must not count as gone.
        var known = run.Assignments.Keys.Union(Leases.Held.Keys).ToList();
        var silos = await _directory.ActiveSilos(_solver);
        run.SetSilos(silos);
        if (silos.Count == 0 && _solver.IsOlder)
        {
            await HandOver(run);
            return;
        }

        if (silos.Count == 0 && !_solver.IsCurrent)
        {
            run.Hindrance = $"The revision needs the solver {_solver}, and the silos run an older one. Upgrade them.";
        }

        var atWork = await _directory.AskSolvers(silos, solver => solver.Work(Revision));
        foreach (var assignment in known.Except(atWork))
        {
            var isLost = run.Assignments.Remove(assignment, out var silo) && !_directory.HasDeparted(silo);
            if (isLost && Leases.Held.ContainsKey(assignment))
            {
                run.Report.NoteMishap(Mishap.LostPart, $"The solver on {silo?.Endpoint} is gone.");
            }

            TakeBack(assignment, isLost);
        }

        run.Report.Waiting = Leases.Waiting;

        // A database that hangs must not stop the polls, so this is not awaited. The next write makes a failed one good.
        _writer.Save().Ignore();
    }

    private async Task HandOver(ActiveRun run)
    {
        if (run.IsHandingOver)
        {
            return;
        }

        run.IsHandingOver = true;
        try
        {
            var reason = await RevisionUpgrade.HandOver(Revision, _store, GrainFactory);
            await End(reason);
        }
        finally
        {
            run.IsHandingOver = false;
        }
    }

    private void TakeBack(Guid assignment, bool isLost)
    {
        if (isLost)
        {
            _storesEachLease = true;
            _schedule.Lose(assignment);
        }

        Leases.TakeBack(assignment);
    }

    private StudyState Describe()
    {
        var cursor = Leases.Cursor;
        _schedule.Lost.Prune(cursor);
        var atRisk = _run is null || _isMoving ? [] : Leases.Held.Values;
        return new StudyState
        {
            IsRunning = _run is not null,
            Cursor = cursor,
            Fault = _fault,
            MostSilos = _run?.MostSilos ?? 0,
            Lost = [.. _schedule.Lost.Leases, .. atRisk],
        };
    }
}
