using System.Diagnostics;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>
/// Solves points from a job on a core. Each model that a point opens is measured, given its memory, and then kept whole or
/// split over sub-mesh grains.
/// </summary>
internal sealed class Dispatcher(
    SiloServices services, string solverKey, StoredStudy stored, ModelPlacer placer, ISubMeshProvider whole)
    : ISubMeshProvider, IDisposable
{
    private readonly SolverCache _cache = services.Memory.CacheOf(solverKey);
    private SplitModel? _split;
    private Reservation? _wholeMemory;
    private Activity? _wholeSpan;
    private long _point;
    private bool _hasSplit;

    /// <summary>Throws if the cluster let the point down: that is no reason to give it a failed row.</summary>
    public ResultRow Solve(PointSolver solver, long point, CancellationToken cancellation)
    {
        // The parts of another solver's model need a core for each of their many short calls.
        services.Cores.Yield(Task.CompletedTask);
        _point = point;
        _hasSplit = false;
        try
        {
            return solver.Solve(point, this, cancellation);
        }
        catch (OutOfMemoryException)
        {
            _cache.Clear();
            solver.DropWorkspace();
            throw;
        }
        finally
        {
            // The budget cannot take an interface back, as it does a cache, so none may outlast its reservation.
            if (_hasSplit)
            {
                solver.DropWorkspace();
            }

            Close();
        }
    }

    public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation)
    {
        Close();
        var placement = placer.Choose(model, stored.Study.WidestRequest);
        if (placement.Silos.Count > 1)
        {
            _hasSplit = true;
            _split = new SplitModel(services, solverKey, placement, cancellation);
            return _split.Open(stored.Revision.Id, _point, model);
        }

        _wholeMemory = services.Memory.Reserve(_cache, parts: [], placement.Footprint.Total);
        if (!_wholeMemory.Granted.IsCompleted)
        {
            services.Cores.Yield(_wholeMemory.Granted.WaitAsync(cancellation));
        }

        _wholeSpan = Tracing.StartSubMesh(Tracing.CurrentPoint, model.Method.Order, model.Mesh.Cells.Count, part: 0, parts: 1);
        return whole.Open(model, cancellation);
    }

    /// <summary>Gives up the model in hand.</summary>
    public void Dispose()
    {
        _wholeSpan?.Dispose();
        _wholeSpan = null;
        _wholeMemory?.Dispose();
        _wholeMemory = null;
        _split?.Dispose();
        _split = null;
    }

    /// <summary>An outage that is thrown from here replaces whatever the solver made of it.</summary>
    private void Close()
    {
        var split = _split;
        Dispose();
        split?.ThrowIfInterrupted();
    }
}
