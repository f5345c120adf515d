using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Grains.Workers;
using PlateSweep.Storage;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Grains.Solving;

/// <summary>Leases batches from the studies that it is assigned to, and solves them on its own thread.</summary>
/// <remarks>Of the studies that run at once, the next batch goes to the one that has had the least of its time.</remarks>
[Reentrant, NamedSiloPlacement, GrainType("solver")]
internal sealed partial class SolverGrain(
    SiloServices services, GracefulShutdown shutdown, StudyLibrary library, Store store, ILogger<SolverGrain> log)
    : Grain, IWorkerGrain, IDisposable
{
    private readonly WorkerThread _thread = new(services.Cores);
    private readonly Dictionary<long, Assignment> _assignments = [];
    private TaskCompletionSource _newAssignment = new();
    private Task _serving = Task.CompletedTask;
    private volatile WorkerStep _step;
    private long _revisionInHand;

    /// <summary>
    /// The time that the last assignment to get a turn had used. Others are charged at least this, so that no study saves up
    /// time by coming late or by having no work.
    /// </summary>
    private TimeSpan _leastUsed;

    private SiloAddress Home => NamedSiloPlacement.SiloOf(this.GetPrimaryKeyString());

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var scheduler = TaskScheduler.Current;
        Task StopAllOnGrainScheduler() =>
            Task.Factory.StartNew(StopAll, CancellationToken.None, TaskCreationOptions.None, scheduler).Unwrap();
        shutdown.Register(this, StopAllOnGrainScheduler);
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => StopAll();

    public Task<SiloCapacity> Describe() =>
        Task.FromResult(new SiloCapacity(Home, services.Options.Workers, services.Options.ModelBytes)
        {
            Solver = $"{SolverVersion.Current}",
        });

    public Task<WorkerReport> Report() =>
        Task.FromResult(new WorkerReport(Home, _step, _revisionInHand, services.Cores.Computing, services.Cores.Jobs));

    public Task NoteDeparture(SiloAddress silo)
    {
        services.Silos.NoteDeparture(silo);
        return Task.CompletedTask;
    }

    public Task<Guid> Work(long revision)
    {
        if (shutdown.HasBegun)
        {
            throw new SiloUnavailableException("The silo is stopping.");
        }

        if (!_assignments.TryGetValue(revision, out var assignment))
        {
            assignment = new Assignment(revision, _leastUsed, services.Clock);
            _assignments[revision] = assignment;
            _newAssignment.TrySetResult();
            if (_serving.IsCompleted)
            {
                _serving = Serve();
            }
        }

        return Task.FromResult(assignment.Id);
    }

    public async Task Stop(long revision)
    {
        if (_assignments.Remove(revision, out var assignment))
        {
            assignment.Dispose();
            await Task.WhenAny(assignment.Turn, Task.Delay(GracefulShutdown.Timeout, services.Clock));
        }
    }

    public void Dispose()
    {
        shutdown.Unregister(this);
        _thread.Dispose();
    }

    private static Mishap Classify(Exception fault, Assignment assignment) => fault switch
    {
        LostPartException => Mishap.LostPart,
        _ when Outage.Explains(fault) || assignment.Stopping.IsCancellationRequested => Mishap.Outage,
        _ => Mishap.Fault,
    };

    private Task StopAll() => Task.WhenAll(_assignments.Keys.ToList().Select(Stop));

    private async Task Serve()
    {
        while (_assignments.Count > 0)
        {
            if (_assignments.Values.Where(each => each.Ready.IsCompleted).MinBy(each => each.Used) is { } assignment)
            {
                _leastUsed = assignment.Used > _leastUsed ? assignment.Used : _leastUsed;
                assignment.Used = _leastUsed;
                assignment.Turn = TakeTurn(assignment);
                await assignment.Turn;
            }
            else
            {
                _newAssignment = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                await Task.WhenAny(_assignments.Values.Select(each => each.Ready).Append(_newAssignment.Task));
            }
        }
    }

    private async Task TakeTurn(Assignment assignment)
    {
        var study = GrainFactory.GetGrain<IStudyGrain>(assignment.Revision);
        try
        {
            // A study grain of the first release calls on every solver, whatever its version.
            if (!assignment.IsOfThisVersion && await Task.Run(() => library.IsOfAnotherVersion(assignment.Revision)))
            {
                _assignments.Remove(assignment.Revision);
                return;
            }

            assignment.IsOfThisVersion = true;
            var offer = await study.Lease(assignment.Id, Home).WaitAsync(assignment.Stopping);
            if (offer.Lease is { } lease)
            {
                await WorkThrough(assignment, offer, lease, study);
            }
            else if (offer.IsRunning)
            {
                assignment.BackOff();
            }
            else if (!assignment.Stopping.IsCancellationRequested)
            {
                _assignments.Remove(assignment.Revision);
            }
        }
        catch (Exception fault) when (Classify(fault, assignment) == Mishap.Outage)
        {
            // The study grain died, or cannot reach its store. Asking again is what brings it back, sooner than its reminder.
            assignment.BackOffAfterFault();
        }
        catch (Exception fault)
        {
            await Abandon(assignment, study, fault);
        }
    }

    private async Task Abandon(Assignment assignment, IStudyGrain study, Exception fault)
    {
        assignment.BackOffAfterFault();
        var mishap = Classify(fault, assignment);
        if (mishap == Mishap.Fault && fault.Message != assignment.LoggedFault)
        {
            assignment.LoggedFault = fault.Message;
            LogFault(log, fault, assignment.Revision);
        }

        // If this call fails, the lease goes back with the next request for one.
        await study.Abandon(assignment.Id, mishap, fault.Message)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
    }

    private async Task WorkThrough(Assignment assignment, Offer offer, Lease lease, IStudyGrain study)
    {
        var start = services.Clock.GetTimestamp();
        BatchOutcome outcome;
        _revisionInHand = assignment.Revision;
        _step = WorkerStep.Solving;
        try
        {
            outcome = await Solve(assignment, offer, lease);
        }
        catch (Exception fault)
        {
            await Abandon(assignment, study, fault);
            return;
        }
        finally
        {
            _step = WorkerStep.Idle;
            assignment.Used += services.Clock.GetElapsedTime(start);
        }

        assignment.ResetBackoff();
        await study.Complete(assignment.Id, outcome.Points, outcome.Elapsed);
    }

    private async Task<BatchOutcome> Solve(Assignment assignment, Offer offer, Lease lease)
    {
        var key = this.GetPrimaryKeyString();
        var loan = await services.Silos.SubMesh(Home, key, part: 0).Lend();
        var peers = await services.Silos.ActiveSilos(SolverVersion.Current);
        var placer = new ModelPlacer(await Describe(), peers, offer, services.Options.Parts);
        return await _thread.Run(() =>
        {
            _step = WorkerStep.Storing;
            var stored = library.Get(assignment.Revision);
            assignment.Solver ??= new PointSolver(stored.Study);
            using var dispatcher = new Dispatcher(services, key, stored, placer, loan.SubMeshes);

            ResultRow SolvePoint(long point)
            {
                if (offer.Verdict is { } verdict)
                {
                    return stored.Study.Fail(point, verdict);
                }

                try
                {
                    _step = WorkerStep.Solving;
                    return services.Options.StubSolver is { } stub
                        ? stub(stored.Study, point, assignment.Stopping)
                        : dispatcher.Solve(assignment.Solver, point, assignment.Stopping);
                }
                finally
                {
                    _step = WorkerStep.Storing;
                }
            }

            var batch = new Batch(lease, stored, store, services.Metrics, services.Clock, log, offer.Trace);
            return batch.Run(SolvePoint, assignment.Stopping);
        });
    }

    [LoggerMessage(13, LogLevel.Error, "A solver could not work on revision {Revision}.")]
    private static partial void LogFault(ILogger log, Exception fault, long revision);
}
