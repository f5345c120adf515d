using PlateSweep.Geometry;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Solving;
using PlateSweep.Plates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>
/// Solves one point, from a job on a core, with its mesh split over sub-mesh grains. The job gives up its core while calls
/// are open, since the parts may need it to answer them.
/// </summary>
internal sealed class PartitionedPoint(long revision, long point, IReadOnlyList<ISubMeshGrain> grains, Cores cores)
    : ISubMeshProvider
{
    private readonly Lock _gate = new();
    private readonly List<Task> _calls = [];
    private Task _handover = Task.CompletedTask;
    private int _openCalls;
    private volatile OrleansException? _outage;

    /// <summary>Throws if the cluster let the point down: that is no reason to give it a failed row.</summary>
    public ResultRow Solve(PointSolver solver, CancellationToken cancellation)
    {
        using var stop = cancellation.Register(() => Task.WhenAll(grains.Select(grain => grain.Cancel())).Ignore());
        ResultRow row;
        try
        {
            row = solver.Solve(point, this, cancellation);
        }
        catch (Exception) when (_outage is { } earlier)
        {
            cancellation.ThrowIfCancellationRequested();
            throw earlier;
        }
        finally
        {
            // When one part fails, others may still be at work. The job has its core back only after the last.
            Task.WhenAll(_calls).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        cancellation.ThrowIfCancellationRequested();
        return _outage is { } outage ? throw outage : row;
    }

    public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation)
    {
        var parts = grains.Take(model.Mesh.Cells.Count).ToList();
        var binding = Call(async () =>
        {
            await Task.WhenAll(parts.Select((grain, part) => grain.Bind(revision, point, part, parts.Count)));
            return parts.ConvertAll(grain => new Part(this, grain));
        });
        return binding.GetAwaiter().GetResult();
    }

    private Task<T> Call<T>(Func<Task<T>> call)
    {
        var answer = CallWithoutCore(call);
        _calls.RemoveAll(earlier => earlier.IsCompleted);
        _calls.Add(answer);
        return answer;
    }

    private async Task<T> CallWithoutCore<T>(Func<Task<T>> call)
    {
        await CountCall(+1);
        try
        {
            return await call();
        }
        catch (Exception fault) when (!IsOfThePoint(fault))
        {
            throw _outage = new OrleansException($"A part of the mesh did not answer. {fault.Message}", fault);
        }
        finally
        {
            await CountCall(-1);
        }
    }

    /// <summary>A silo that is going down may throw anything, so only these are held against the point.</summary>
    private static bool IsOfThePoint(Exception fault) =>
        fault is StudyException or GeometryException or PlateException or ArithmeticException or OutOfMemoryException;

    /// <summary>The first call to open releases the core, and the last to close acquires it.</summary>
    private Task CountCall(int change)
    {
        lock (_gate)
        {
            var wasWaiting = _openCalls > 0;
            _openCalls += change;
            return wasWaiting == _openCalls > 0 ? _handover : _handover = HandOver(_handover, acquire: wasWaiting);
        }
    }

    private async Task HandOver(Task previous, bool acquire)
    {
        await previous;
        if (acquire)
        {
            await cores.Acquire();
        }
        else
        {
            cores.Release();
        }
    }

    private sealed class Part(PartitionedPoint owner, ISubMesh grain) : SubMeshRelay
    {
        protected override ValueTask<T> Relay<T>(Func<ISubMesh, ValueTask<T>> call) =>
            new(owner.Call(() => call(grain).AsTask()));
    }
}
