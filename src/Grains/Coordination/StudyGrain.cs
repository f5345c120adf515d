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
    private readonly DatabaseWatch _database;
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
        SiloMetrics metrics, DatabaseWatch database, TimeProvider clock, ILogger<StudyGrain> log)
    {
        _state = state;
        _store = store;
        _directory = directory;
        _metrics = metrics;
        _database = database;
        _clock = clock;
        _log = log;
        _writer = new StateWriter(this, state, Describe);
    }

    private long Revision => this.GetPrimaryKeyLong();

    private LeaseTable Leases => _schedule.Leases;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var revision = await FindRevision();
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
        // A run removes the rows of points that failed for memory, also from a study that had finished.
        var revision = Leases.IsDone ? await FindRevision() : null;

        // Another call may have started it again while the store was read.
        if (Leases.IsDone && revision is { Tally.IsComplete: false })
        {
            GoOverAgain(revision.Tally);
        }

        Begin(firstPoll: PollPeriod, mostSilos: 0);
        _run?.RowsAtLastRound = null;

        // A silo that is frozen holds a poll up for as long as the caller would wait.
        await Task.WhenAny(PollSolvers(), Task.Delay(PollPeriod, _clock));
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
        var offer = _schedule.Offer(shift, run.Solvers) with { AwaitsSilos = run.AwaitsSilos, ExpectedSilos = run.MostSilos };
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
        return EndIfComplete();
    }

    public Task Abandon(Guid shift, Mishap mishap, string reason)
    {
        TakeBack(shift, isLost: mishap == Mishap.LostPart);
        if (_run is not { } run)
        {
            return Task.CompletedTask;
        }

        run.RecordMishap(mishap, reason);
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

    /// <summary>Null if it has been deleted.</summary>
    private Task<Revision?> FindRevision()
    {
        var id = Revision;
        return Task.Run(() => _store.Revisions.Find(id));
    }

    /// <summary>Leases all points again. The solvers skip those that have rows.</summary>
    private void GoOverAgain(Tally tally) => _schedule = new Schedule(new LeaseTable(tally.Points, 0), new LostLeases([]));

    private void Begin(TimeSpan firstPoll, int mostSilos)
    {
        if (_run is null && !Leases.IsDone)
        {
            var times = new GrainTimerCreationOptions(firstPoll, PollPeriod) { KeepAlive = true };
            var report = new RunReport(Revision, Leases.Waiting, _metrics, _clock, _log);
            var timer = this.RegisterGrainTimer(PollSolvers, times);
            _run = new ActiveRun(Revision, timer, mostSilos, report, _database, _clock);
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

    /// <summary>Reported rows can be missing: a failover may lose the last commits, and a run removes failures.</summary>
    private async Task EndIfComplete()
    {
        if (!Leases.IsDone || _run is not { } run)
        {
            return;
        }

        var schedule = _schedule;
        var revision = await FindRevision();
        if (_run != run || _schedule != schedule)
        {
            return;
        }

        if (revision is not { Tally: { IsComplete: false } tally })
        {
            await End(fault: null);
        }
        else if (tally.Done == run.RowsAtLastRound)
        {
            await End($"Every point has a row, but the store counts {tally.Done} of {tally.Points}. {DiskFault.Damage}");
        }
        else
        {
            run.RowsAtLastRound = tally.Done;
            GoOverAgain(tally);
        }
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

        var poll = await SolverPoll.Take(_directory, silos, Revision);
        foreach (var assignment in known.Where(each => poll.HasEnded(each, run.Assignments.GetValueOrDefault(each))))
        {
            var isLost = run.Assignments.Remove(assignment, out var silo)
                && _directory.IsDead(silo)
                && !_directory.HasDeparted(silo);
            if (isLost && Leases.Held.ContainsKey(assignment))
            {
                run.Report.NoteMishap(Mishap.LostPart, $"The solver on {silo?.Endpoint} is gone.");
            }

            TakeBack(assignment, isLost);
        }

        run.Report.Waiting = Leases.Waiting;

        // A database that hangs must not stop the polls, so these are not awaited. The next poll makes a failed one good.
        _writer.Save().Ignore();
        EndIfComplete().Ignore();

        // The solvers of another version may not know how to report.
        if (run.Quiet >= PollPeriod && (_solver.IsCurrent || silos.Count == 0))
        {
            await poll.RestartIf(reports => _run == run && run.Observe(reports, hasWaitingPoints: Leases.Waiting > 0));
        }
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
