using Orleans.Concurrency;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Solving;

/// <remarks>Studies that run at once have its thread in turns, a batch each. Their roll calls keep it active.</remarks>
[Reentrant, NamedSiloPlacement, GrainType("solver")]
internal sealed class SolverGrain(WorkerOptions options, Cores cores, Roster roster, StudyLibrary library, Store store)
    : Grain, ISolverGrain, IDisposable
{
    private static readonly TimeSpan IdlePeriod = TimeSpan.FromMilliseconds(50);

    /// <summary>Points heed cancellation within moments. One that does not must not hold up a silo's shutdown.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(2);

    private readonly WorkerThread _thread = new(cores);
    private readonly Dictionary<long, Shift> _shifts = [];

    public Task<int> CountWorkers() => Task.FromResult(options.Workers);

    public Task<Guid> Work(long revision)
    {
        if (!_shifts.TryGetValue(revision, out var shift))
        {
            _shifts[revision] = shift = new Shift(Guid.NewGuid(), new CancellationTokenSource(), new TaskCompletionSource());
            Serve(revision, shift).Ignore();
        }

        return Task.FromResult(shift.Id);
    }

    public async Task Stop(long revision)
    {
        if (_shifts.TryGetValue(revision, out var shift))
        {
            shift.Stop.Cancel();
            await Task.WhenAny(shift.Ended.Task, Task.Delay(StopPatience));
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        Task.WhenAll(_shifts.Keys.ToList().Select(Stop));

    public void Dispose() => _thread.Dispose();

    private async Task Serve(long revision, Shift shift)
    {
        var coordinator = GrainFactory.GetGrain<IStudyGrain>(revision);
        try
        {
            var study = await Task.Run(() => library.Get(revision));

            // One for the whole shift: it keeps its meshes, and the sub-mesh grains know projectors by the mesh's identity.
            var solver = new PointSolver(study.Study);
            while (!shift.Stop.IsCancellationRequested && await coordinator.Lease(shift.Id) is { IsRunning: true } offer)
            {
                if (offer.Lease is null)
                {
                    await Task.Delay(IdlePeriod);
                    continue;
                }

                var solve = await Equip(revision, solver, shift.Stop.Token);
                var batch = new Batch(offer.Lease, study, store);
                var (points, elapsed) = await _thread.Run(() => batch.Run(solve, shift.Stop.Token));
                await coordinator.Complete(shift.Id, points, elapsed);
            }
        }
        catch (Exception fault)
        {
            await coordinator.Abandon(shift.Id, fault.Message);
        }
        finally
        {
            _shifts.Remove(revision);
            shift.Stop.Dispose();
            shift.Ended.SetResult();
        }
    }

    /// <summary>Picks where the sub-meshes of the next batch do their work.</summary>
    private async Task<Func<long, ResultRow>> Equip(long revision, PointSolver solver, CancellationToken cancellation)
    {
        var subMeshes = roster.SubMeshesOf(this.GetPrimaryKeyString(), options.Parts);
        if (subMeshes is not [var whole])
        {
            return point => new PartitionedPoint(revision, point, subMeshes, cores).Solve(solver, cancellation);
        }

        var loan = await whole.Lend();
        return point => solver.Solve(point, loan.SubMeshes, cancellation);
    }

    /// <summary>This solver's work on one revision, from a roll call until the study stops or something fails.</summary>
    private sealed record Shift(Guid Id, CancellationTokenSource Stop, TaskCompletionSource Ended);
}
