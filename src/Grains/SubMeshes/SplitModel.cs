using Orleans.Runtime.Messaging;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>One model on sub-mesh grains, as the job that drives them sees it.</summary>
internal sealed class SplitModel : IDisposable
{
    private static long _lastLease;

    private readonly SiloServices _services;
    private readonly SolverCache _cache;
    private readonly ModelPlacement _placement;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenSource _ended;
    private readonly RemotePart[] _parts;
    private readonly OpenCalls _calls;
    private readonly ITimer _renewals;
    private Reservation? _interfaceMemory;
    private OrleansException? _outage;
    private bool _isReserved;

    public SplitModel(SiloServices services, string solverKey, ModelPlacement placement, CancellationToken cancellation)
    {
        _services = services;
        _cache = services.Memory.CacheOf(solverKey);
        _placement = placement;
        _cancellation = cancellation;
        _ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _calls = new OpenCalls(services.Cores);
        var lease = Interlocked.Increment(ref _lastLease);
        RemotePart PartOn(SiloAddress silo, int part)
        {
            var pieceLength = silo.Equals(placement.Home) ? int.MaxValue : services.PieceLength;
            return new RemotePart(services.Silos.SubMesh(silo, solverKey, part), silo, lease, pieceLength, _ended.Token);
        }

        _parts = [.. placement.Silos.Select(PartOn)];
        _renewals = services.Clock.CreateTimer(_ => Renew(), state: null, PartLease.RenewalPeriod, PartLease.RenewalPeriod);
    }

    public IReadOnlyList<ISubMesh> Open(long revision, long point, PlateModel model)
    {
        Task.WhenAll(_parts.Select(part => Command(part.Silo, part.Begin))).GetAwaiter().GetResult();

        // Every solver takes the silos in the same order, so no two wait for each other's memory.
        foreach (var silo in _placement.Silos.Append(_placement.Home).Distinct().Order())
        {
            Command(silo, () => Reserve(revision, silo)).GetAwaiter().GetResult();
        }

        _isReserved = true;
        var trace = Tracing.CurrentPoint;
        var recipe = model.Recipe is null ? null : FlatMessage.Write(model.Recipe);
        Task Bind(RemotePart part, int index)
        {
            var (order, stabilization, cells) = (model.Method.Order, model.Method.Stabilization, model.Mesh.Cells.Count);
            var description =
                new PartOfModel(revision, point, order, stabilization, cells, index, _parts.Length, part.PieceLength, trace);
            return Command(part.Silo, () => part.Bind(description with { Recipe = recipe }, model));
        }

        Task.WhenAll(_parts.Select(Bind)).GetAwaiter().GetResult();
        return [.. _parts.Select(part => new Endpoint(this, part))];
    }

    /// <summary>Throws if the point was cancelled, or the cluster let it down.</summary>
    public void ThrowIfInterrupted()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_outage is not null)
        {
            throw _outage;
        }
    }

    /// <summary>Ends the leases of the parts, which may still be at work if one of them has failed.</summary>
    public void Dispose()
    {
        _renewals.Dispose();
        _ended.Cancel();
        Array.ForEach(_parts, part => part.End());
        _interfaceMemory?.Dispose();
        _calls.Drain();
        _ended.Dispose();
    }

    private void Renew()
    {
        try
        {
            if (!_ended.IsCancellationRequested)
            {
                Array.ForEach(_parts, part => part.Renew());
            }
        }
        catch (OutOfMemoryException)
        {
            // Out of a timer it would end the process. The next renewal makes this one good.
        }
    }

    private Task Reserve(long revision, SiloAddress silo)
    {
        var parts = _placement.PartsOn(silo);
        var bytes = _placement.BytesOn(silo);
        if (parts.Length > 0)
        {
            return _parts[parts[0]].Reserve(revision, parts, bytes);
        }

        // The solver's own silo holds the interface even if it has no part.
        _interfaceMemory = _services.Memory.Reserve(_cache, parts, bytes);
        return _interfaceMemory.Granted.WaitAsync(_ended.Token);
    }

    private Task<bool> Command(SiloAddress silo, Func<Task> call) => Call(silo, async () =>
    {
        await call();
        return true;
    });

    private Task<T> Call<T>(SiloAddress silo, Func<Task<T>> call) => _calls.Make(async () =>
    {
        try
        {
            return await call();
        }
        catch (Exception fault) when (!PartFaultException.IsOfThePoint(fault) && !_ended.IsCancellationRequested)
        {
            Interlocked.CompareExchange(ref _outage, OutageOf(silo, fault), comparand: null);
            await _ended.CancelAsync();
            throw _outage;
        }
    });

    /// <summary>A silo that cannot be reached counts against the point. A timeout or a lease that ran out does not.</summary>
    private OrleansException OutageOf(SiloAddress silo, Exception fault)
    {
        // Orleans' own messages hold stack traces and the numbers of calls, and would differ every time.
        var isUnreachable = fault is SiloUnavailableException or OrleansMessageRejectionException or ConnectionFailedException;
        var cause = fault switch
        {
            TimeoutException => "The call timed out.",
            _ when isUnreachable => "The silo cannot be reached.",
            _ => fault.Message,
        };
        var message = $"A part of the mesh on {silo.Endpoint} did not answer. {cause}";
        var isLost = isUnreachable && _isReserved && !_services.Silos.HasDeparted(silo);
        return isLost ? new LostPartException(message, fault) : new OrleansException(message, fault);
    }

    private sealed class Endpoint(SplitModel owner, RemotePart part) : ISubMeshEndpoint
    {
        public ValueTask<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request) =>
            new(RemoteRequests.Send(request, (kind, message) => owner.Call(part.Silo, () => part.Serve(kind, message))));
    }
}
