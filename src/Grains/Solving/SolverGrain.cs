using System.Diagnostics;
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
internal sealed class SolverGrain(Workshop workshop, Departure departure, StudyLibrary library, Store store)
    : Grain, ISolverGrain, IDisposable
{
    private readonly WorkerThread _thread = new(workshop.Cores);
    private readonly Dictionary<long, Shift> _shifts = [];
    private TaskCompletionSource _arrival = new();
    private Task _serving = Task.CompletedTask;

    /// <summary>What the last shift to get a turn had used. No study saves up time by coming late or having no work.</summary>
    private TimeSpan _par;

    private SiloAddress Home => NamedSiloPlacement.SiloOf(this.GetPrimaryKeyString());

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var scheduler = TaskScheduler.Current;
        departure.Enlist(this, () => Task.Factory.StartNew(StopAll, CancellationToken.None, default, scheduler).Unwrap());
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => StopAll();

    public Task<SiloCapacity> Describe() =>
        Task.FromResult(new SiloCapacity(Home, workshop.Options.Workers, workshop.Options.ModelBytes)
        {
            Solver = $"{SolverVersion.Current}",
        });

    public Task NoteDeparture(SiloAddress silo)
    {
        workshop.Roster.NoteDeparture(silo);
        return Task.CompletedTask;
    }

    public Task<Guid> Work(long revision)
    {
        if (departure.HasBegun)
        {
            throw new SiloUnavailableException("The silo is stopping.");
        }

        if (!_shifts.TryGetValue(revision, out var shift))
        {
            _shifts[revision] = shift = new Shift(revision, _par);
            _arrival.TrySetResult();
            _serving = _serving.IsCompleted ? Serve() : _serving;
        }

        return Task.FromResult(shift.Id);
    }

    public async Task Stop(long revision)
    {
        if (_shifts.Remove(revision, out var shift))
        {
            shift.Dispose();
            await Task.WhenAny(shift.Turn, Task.Delay(Departure.Patience));
        }
    }

    public void Dispose()
    {
        departure.Discharge(this);
        _thread.Dispose();
    }

    private Task StopAll() => Task.WhenAll(_shifts.Keys.ToList().Select(Stop));

    private async Task Serve()
    {
        while (_shifts.Count > 0)
        {
            if (_shifts.Values.Where(each => each.Rested.IsCompleted).MinBy(each => each.Used) is { } shift)
            {
                _par = shift.Used = shift.Used > _par ? shift.Used : _par;
                await (shift.Turn = TakeTurn(shift));
            }
            else
            {
                _arrival = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                await Task.WhenAny(_shifts.Values.Select(each => each.Rested).Append(_arrival.Task));
            }
        }
    }

    private async Task TakeTurn(Shift shift)
    {
        var coordinator = GrainFactory.GetGrain<IStudyGrain>(shift.Revision);
        try
        {
            // A study grain of the first release calls on every solver, whatever its version.
            if (!shift.IsOfThisVersion && await Task.Run(() => library.IsForeign(shift.Revision)))
            {
                _shifts.Remove(shift.Revision);
                return;
            }

            shift.IsOfThisVersion = true;
            var offer = await coordinator.Lease(shift.Id, Home);
            if (offer.Lease is { } lease)
            {
                await Fulfil(shift, offer, lease, coordinator);
            }
            else if (offer.IsRunning)
            {
                shift.Rest();
            }
            else if (!shift.Stopping.IsCancellationRequested)
            {
                _shifts.Remove(shift.Revision);
            }
        }
        catch (Exception)
        {
            // The study grain died, or cannot reach its store. Asking again is what brings it back, sooner than its reminder.
            shift.Rest(isAfterFault: true);
        }
    }

    private async Task Fulfil(Shift shift, Offer offer, Lease lease, IStudyGrain coordinator)
    {
        var start = Stopwatch.GetTimestamp();
        (int Points, TimeSpan Elapsed) outcome;
        try
        {
            outcome = await Solve(shift, offer, lease);
        }
        catch (Exception fault)
        {
            shift.Rest(isAfterFault: true);
            var mishap = fault is LostPartException ? Mishap.LostPart
                : Outage.Explains(fault) || shift.Stopping.IsCancellationRequested ? Mishap.Outage
                : Mishap.Fault;
            await coordinator.Abandon(shift.Id, mishap, fault.Message);
            return;
        }
        finally
        {
            shift.Used += Stopwatch.GetElapsedTime(start);
        }

        shift.Refresh();
        await coordinator.Complete(shift.Id, outcome.Points, outcome.Elapsed);
    }

    private async Task<(int Points, TimeSpan Elapsed)> Solve(Shift shift, Offer offer, Lease lease)
    {
        var key = this.GetPrimaryKeyString();
        var loan = await workshop.Roster.SubMesh(Home, key, 0).Lend();
        var peers = await workshop.Roster.Survey(SolverVersion.Current);
        var spreader = new Spreader(await Describe(), peers, offer, workshop.Options.Parts);
        return await _thread.Run(() =>
        {
            var stored = library.Get(shift.Revision);
            var solver = shift.Solver ??= new PointSolver(stored.Study);
            var dispatcher = new Dispatcher(workshop, key, stored, spreader, loan.SubMeshes);
            return new Batch(lease, stored, store, workshop.Metrics, offer.Trace).Run(
                point => offer.Verdict is { } verdict
                    ? stored.Study.Fail(point, verdict)
                    : workshop.Options.StandIn?.Invoke(stored.Study, point) ?? dispatcher.Solve(solver, point, shift.Stopping),
                shift.Stopping);
        });
    }
}
