using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>Holds one part of a solver's meshes, and works on it on its own thread, for one lease at a time.</summary>
/// <remarks>It is reentrant, so that a lease can be renewed or ended during a job.</remarks>
[Reentrant, NamedSiloPlacement, GrainType("submesh")]
internal sealed partial class SubMeshGrain(
    IGrainContext context, SiloServices services, GracefulShutdown shutdown, StudyLibrary library, ILogger<SubMeshGrain> log)
    : IGrainBase, IPartGrain, IDisposable
{
    /// <summary>How long a call waits for its job, before it answers that the job still runs.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly WorkerThread _thread = new(services.Cores);
    private readonly string _solver = SiloDirectory.SolverOf(context.GrainId.Key.ToString());
    private PartLease? _lease;
    private IGrainTimer? _watch;
    private long _highestNumber;

    public IGrainContext GrainContext => context;

    private SolverCache Cache => services.Memory.CacheOf(_solver);

    private SiloAddress SolverSilo => NamedSiloPlacement.SiloOf(_solver);

    public Task OnActivateAsync(CancellationToken token)
    {
        shutdown.Register(this, () => _lease?.Cancel() ?? Task.CompletedTask);
        return Task.CompletedTask;
    }

    public Task Begin(long lease)
    {
        if (lease <= _highestNumber)
        {
            throw new LeaseEndedException();
        }

        _highestNumber = lease;
        BeginLease(lease);
        return Task.CompletedTask;
    }

    public Task Renew(long lease)
    {
        FindAndRenew(lease);
        return Task.CompletedTask;
    }

    public Task End(long lease)
    {
        _highestNumber = Math.Max(_highestNumber, lease);
        if (FindAndRenew(lease) is not null)
        {
            EndLease();
        }

        return Task.CompletedTask;
    }

    public Task<Piece?> Reserve(long lease, long revision, int[] parts, long bytes) =>
        Start(lease, held => WithoutAnswer(held.Reserve(revision, parts, bytes)));

    public Task<Piece?> Bind(long lease, PartOfModel part, ModelLoan model) =>
        Start(lease, held => WithoutAnswer(held.Bind(part, model)));

    public Task Stage(long lease, Piece piece)
    {
        Require(lease).Stage(piece.Values);
        return Task.CompletedTask;
    }

    public Task<Piece?> Serve(long lease, string kind, Piece last)
    {
        ValueTask<double[]> Answer(ISubMesh part, double[] whole) => RemoteRequests.Serve((ISubMeshEndpoint)part, kind, whole);
        return Start(lease, held => held.Work(last.Values, Answer));
    }

    public async Task<Piece?> Fetch(long lease, int offset)
    {
        var held = Require(lease);
        var answer = held.Answer ?? throw new LeaseEndedException();
        Task waiting = answer.WaitAsync(Patience, services.Clock);
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (!answer.IsCompleted)
        {
            return null;
        }

        var piece = Piece.Of(await answer, offset, held.PieceLength);
        if (offset + piece.Values.Length == piece.WholeLength)
        {
            held.Answer = null;
        }

        return piece;
    }

    public Task<SubMeshLoan> Lend() => Task.FromResult(new SubMeshLoan(new WholeMeshes(services, Cache)));

    public void Dispose()
    {
        shutdown.Unregister(this);
        EndLease();
        _thread.Dispose();
        services.Memory.Evict(_solver, onlyIfIdle: true);
    }

    private static async Task<double[]> WithoutAnswer(Task job)
    {
        await job;
        return [];
    }

    /// <summary>The lease of a number, or null if it has ended. Any call renews it.</summary>
    private PartLease? FindAndRenew(long number)
    {
        if (_lease is not { } lease || lease.Number != number)
        {
            return null;
        }

        lease.MissedRenewals = 0;
        return lease;
    }

    private PartLease Require(long number) => FindAndRenew(number) ?? throw new LeaseEndedException();

    private Task<Piece?> Start(long lease, Func<PartLease, Task<double[]>> job)
    {
        var held = Require(lease);
        held.Answer = WithOwnFaultsMarked(job(held));
        return Fetch(lease, offset: 0);
    }

    /// <summary>Only this side can tell what our code threw from what a failing silo or network throws.</summary>
    private async Task<double[]> WithOwnFaultsMarked(Task<double[]> job)
    {
        try
        {
            return await job;
        }
        catch (OperationCanceledException)
        {
            throw new LeaseEndedException();
        }
        catch (Exception fault) when (!PartFaultException.IsOfThePoint(fault) && !Outage.Explains(fault))
        {
            LogFault(log, fault);
            throw new PartFaultException($"{fault.GetType().Name}: {fault.Message}");
        }
    }

    private PartLease BeginLease(long number)
    {
        EndLease();

        // The timer also keeps the grain active, however long the other parts take.
        var times = new GrainTimerCreationOptions(PartLease.RenewalPeriod, PartLease.RenewalPeriod) { KeepAlive = true };
        _watch = this.RegisterGrainTimer(EndIfAbandoned, times);
        _lease = new PartLease(number, Cache, _thread, services, library);
        return _lease;
    }

    private void EndLease()
    {
        _watch?.Dispose();
        _lease?.Dispose();
        _watch = null;
        _lease = null;
    }

    private Task EndIfAbandoned()
    {
        if (services.Silos.IsDead(SolverSilo))
        {
            EndLease();
            services.Memory.Evict(_solver, onlyIfIdle: false);
            this.DeactivateOnIdle();
        }
        else if (_lease is { Number: not PartLease.WithoutRenewals } lease)
        {
            lease.MissedRenewals++;
            if (lease.MissedRenewals >= PartLease.MostMissedRenewals)
            {
                LogExpiry(log, SolverSilo.Endpoint.ToString());
                EndLease();
            }
        }

        return Task.CompletedTask;
    }

    [LoggerMessage(10, LogLevel.Error, "A part of a model met a fault of PlateSweep. Please report it.")]
    private static partial void LogFault(ILogger log, Exception fault);

    [LoggerMessage(11, LogLevel.Warning, "A solver on {Silo} stopped renewing its lease on a part of a model, which has ended.")]
    private static partial void LogExpiry(ILogger log, string silo);

    private sealed class WholeMeshes(SiloServices services, SolverCache cache) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            [services.Open(cache.Whole, model, part: 0, parts: 1, cancellation)];
    }
}
