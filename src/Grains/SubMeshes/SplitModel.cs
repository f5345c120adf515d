using PlateSweep.Geometry;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>One model on sub-mesh grains, as the job that drives them sees it.</summary>
internal sealed class SplitModel(
    SiloServices services, string solverKey, ModelPlacement placement, CancellationToken cancellation)
{
    private readonly IPartGrain[] _grains =
        [.. placement.Silos.Select((silo, part) => services.Silos.SubMesh(silo, solverKey, part))];

    private readonly OpenCalls _calls = new(services.Cores);
    private readonly Lock _gate = new();
    private CancellationTokenRegistration _registration;
    private Task? _cancelling;
    private OrleansException? _outage;
    private bool _isReserved;

    public IReadOnlyList<ISubMesh> Open(long revision, long point, PlateModel model)
    {
        _registration = cancellation.Register(() => Cancel(outage: null));

        // Every solver takes the silos in the same order, so no two wait for each other's memory.
        foreach (var silo in placement.Silos.Append(placement.Home).Distinct().Order())
        {
            Command(silo, () => Reserve(revision, silo)).GetAwaiter().GetResult();
        }

        _isReserved = true;
        var descriptions = placement.Silos
            .Select((silo, part) => new PartOfModel(
                revision,
                point,
                model.Method.Order,
                model.Method.Stabilization,
                model.Mesh.Cells.Count,
                part,
                Parts: _grains.Length,
                Piece: silo.Equals(placement.Home) ? int.MaxValue : services.PieceLength,
                Tracing.CurrentPoint)
            {
                Recipe = model.Recipe is null ? null : FlatMessage.Write(model.Recipe),
            })
            .ToArray();
        var bindings = descriptions.Select(each =>
            Command(placement.Silos[each.Part], () => _grains[each.Part].Bind(each, new ModelLoan(model))));
        Task.WhenAll(bindings).GetAwaiter().GetResult();
        return [.. descriptions.Select(each => new Part(this, _grains[each.Part], placement.Silos[each.Part], each.Piece))];
    }

    /// <summary>Frees the parts. Throws if the point was cancelled, or the cluster let it down.</summary>
    public void Close()
    {
        // When one part fails, others may still be at work.
        _calls.Drain();
        _registration.Dispose();
        services.Cores.Yield(Release());
        cancellation.ThrowIfCancellationRequested();
        if (_outage is not null)
        {
            throw _outage;
        }
    }

    /// <summary>A silo that is going down may throw anything, so only these are held against the point at once.</summary>
    private static bool IsOfThePoint(Exception fault) =>
        fault is StudyException or GeometryException or PlateException or ArithmeticException or OutOfMemoryException;

    private Task Reserve(long revision, SiloAddress silo)
    {
        var parts = placement.PartsOn(silo);
        var bytes = placement.BytesOn(silo);
        if (parts.Length > 0)
        {
            return _grains[parts[0]].Reserve(revision, parts, bytes);
        }

        // The solver's own silo holds the interface even if it has no part.
        return services.Memory.Reserve(services.Memory.CacheOf(solverKey), parts, bytes, cancellation);
    }

    private async Task Release()
    {
        await (_cancelling ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(_grains.Select(grain => grain.Release())).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Cancel(OrleansException? outage)
    {
        lock (_gate)
        {
            _outage ??= outage;
            _cancelling ??= Task.WhenAll(_grains.Select(grain => grain.Cancel()));
        }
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
        catch (Exception fault) when (!IsOfThePoint(fault))
        {
            var message = $"A part of the mesh on {silo.Endpoint} did not answer. {fault.Message}";
            var isLost = _isReserved && !services.Silos.HasDeparted(silo);
            OrleansException outage = isLost ? new LostPartException(message, fault) : new OrleansException(message, fault);
            Cancel(outage);
            throw outage;
        }
    });

    private sealed class Part(SplitModel owner, IPartGrain grain, SiloAddress silo, int piece) : ISubMeshEndpoint
    {
        public ValueTask<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request) =>
            new(RemoteRequests.Send(request, (kind, message) => owner.Call(silo, () => Exchange(kind, message))));

        private async Task<double[]> Exchange(string kind, double[] message)
        {
            var sent = 0;
            while (message.Length - sent > piece)
            {
                await grain.Stage(message[sent..(sent + piece)]);
                sent += piece;
            }

            var answer = await grain.Serve(kind, sent == 0 ? message : message[sent..]);
            return answer.Length == piece ? await Collect(answer) : answer;
        }

        private async Task<double[]> Collect(double[] firstPiece)
        {
            var answer = GC.AllocateUninitializedArray<double>(await grain.MeasureAnswer());
            firstPiece.CopyTo(answer, 0);
            for (long offset = piece; offset < answer.Length; offset += piece)
            {
                var next = await grain.Fetch((int)offset);
                next.CopyTo(answer, offset);
            }

            return answer;
        }
    }
}
