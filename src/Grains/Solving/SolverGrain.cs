using Orleans.Concurrency;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Grains.Workers;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Solving;

/// <remarks>Of the studies that run at once, the next batch goes to the one that has had the least of its time.</remarks>
[Reentrant, NamedSiloPlacement, GrainType("solver")]
internal sealed class SolverGrain(SiloServices services, GracefulShutdown shutdown, StudyLibrary library, Store store)
    : Grain, ISolverGrain, IDisposable
{
    private readonly WorkerThread _thread = new(services.Cores);
    private readonly Dictionary<long, Assignment> _assignments = [];
    private TaskCompletionSource _arrival = new();
    private Task _serving = Task.CompletedTask;

    /// <summary>What the last assignment to get a turn had used. No study saves up time by coming late or having no work.</summary>
    private TimeSpan _par;

    private SiloAddress Home => NamedSiloPlacement.SiloOf(this.GetPrimaryKeyString());

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var scheduler = TaskScheduler.Current;
        shutdown.Register(this, () => Task.Factory.StartNew(StopAll, CancellationToken.None, default, scheduler).Unwrap());
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => StopAll();

    public Task<SiloCapacity> Describe() =>
        Task.FromResult(new SiloCapacity(Home, services.Options.Workers, services.Options.ModelBytes)
        {
            Solver = $"{SolverVersion.Current}",
        });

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
            _assignments[revision] = assignment = new Assignment(revision, _par, services.Clock);
            _arrival.TrySetResult();
            _serving = _serving.IsCompleted ? Serve() : _serving;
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

    private Task StopAll() => Task.WhenAll(_assignments.Keys.ToList().Select(Stop));

    private async Task Serve()
    {
        while (_assignments.Count > 0)
        {
            if (_assignments.Values.Where(each => each.Rested.IsCompleted).MinBy(each => each.Used) is { } assignment)
            {
                _par = assignment.Used = assignment.Used > _par ? assignment.Used : _par;
                await (assignment.Turn = TakeTurn(assignment));
            }
            else
            {
                _arrival = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                await Task.WhenAny(_assignments.Values.Select(each => each.Rested).Append(_arrival.Task));
            }
        }
    }

    private async Task TakeTurn(Assignment assignment)
    {
        var coordinator = GrainFactory.GetGrain<IStudyGrain>(assignment.Revision);
        try
        {
            // A study grain of the first release calls on every solver, whatever its version.
            if (!assignment.IsOfThisVersion && await Task.Run(() => library.IsForeign(assignment.Revision)))
            {
                _assignments.Remove(assignment.Revision);
                return;
            }

            assignment.IsOfThisVersion = true;
            var offer = await coordinator.Lease(assignment.Id, Home);
            if (offer.Lease is { } lease)
            {
                await Fulfil(assignment, offer, lease, coordinator);
            }
            else if (offer.IsRunning)
            {
                assignment.Rest();
            }
            else if (!assignment.Stopping.IsCancellationRequested)
            {
                _assignments.Remove(assignment.Revision);
            }
        }
        catch (Exception)
        {
            // The study grain died, or cannot reach its store. Asking again is what brings it back, sooner than its reminder.
            assignment.Rest(isAfterFault: true);
        }
    }

    private async Task Fulfil(Assignment assignment, Offer offer, Lease lease, IStudyGrain coordinator)
    {
        var start = services.Clock.GetTimestamp();
        (int Points, TimeSpan Elapsed) outcome;
        try
        {
            outcome = await Solve(assignment, offer, lease);
        }
        catch (Exception fault)
        {
            assignment.Rest(isAfterFault: true);
            var mishap = fault is LostPartException ? Mishap.LostPart
                : Outage.Explains(fault) || assignment.Stopping.IsCancellationRequested ? Mishap.Outage
                : Mishap.Fault;
            await coordinator.Abandon(assignment.Id, mishap, fault.Message);
            return;
        }
        finally
        {
            assignment.Used += services.Clock.GetElapsedTime(start);
        }

        assignment.Refresh();
        await coordinator.Complete(assignment.Id, outcome.Points, outcome.Elapsed);
    }

    private async Task<(int Points, TimeSpan Elapsed)> Solve(Assignment assignment, Offer offer, Lease lease)
    {
        var key = this.GetPrimaryKeyString();
        var loan = await services.Silos.SubMesh(Home, key, 0).Lend();
        var peers = await services.Silos.ActiveSilos(SolverVersion.Current);
        var placer = new ModelPlacer(await Describe(), peers, offer, services.Options.Parts);
        return await _thread.Run(() =>
        {
            var stored = library.Get(assignment.Revision);
            var solver = assignment.Solver ??= new PointSolver(stored.Study);
            var dispatcher = new Dispatcher(services, key, stored, placer, loan.SubMeshes);
            return new Batch(lease, stored, store, services.Metrics, services.Clock, offer.Trace).Run(
                point => offer.Verdict is { } verdict
                    ? stored.Study.Fail(point, verdict)
                    : services.Options.StubSolver?.Invoke(stored.Study, point) ?? dispatcher.Solve(solver, point, assignment.Stopping),
                assignment.Stopping);
        });
    }
}
