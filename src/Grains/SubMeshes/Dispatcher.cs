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
    : ISubMeshProvider
{
    private readonly SolverCache _cache = services.Memory.CacheOf(solverKey);
    private SplitModel? _split;
    private Activity? _wholeSpan;
    private long _point;

    /// <summary>Throws if the cluster let the point down: that is no reason to give it a failed row.</summary>
    public ResultRow Solve(PointSolver solver, long point, CancellationToken cancellation)
    {
        // The parts of another solver's model need a core for each of their many short calls.
        services.Cores.Yield(Task.CompletedTask);
        _point = point;
        try
        {
            return solver.Solve(point, this, cancellation);
        }
        catch (OutOfMemoryException)
        {
            _cache.Clear();
            throw;
        }
        finally
        {
            Close();
        }
    }

    public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation)
    {
        Close();
        var placement = placer.Choose(model, stored.Study.WidestRequest);
        if (placement.Silos.Count > 1)
        {
            _split = new SplitModel(services, solverKey, placement, cancellation);
            return _split.Open(stored.Revision.Id, _point, model);
        }

        var reserving = services.Memory.Reserve(_cache, parts: [], placement.Footprint.Total, cancellation);
        if (!reserving.IsCompletedSuccessfully)
        {
            services.Cores.Yield(reserving);
        }

        _wholeSpan = Tracing.StartSubMesh(Tracing.CurrentPoint, model.Method.Order, model.Mesh.Cells.Count, part: 0, parts: 1);
        return whole.Open(model, cancellation);
    }

    /// <summary>An outage that is thrown from here replaces whatever the solver made of it.</summary>
    private void Close()
    {
        _wholeSpan?.Dispose();
        _wholeSpan = null;
        var split = _split;
        _split = null;
        try
        {
            split?.Close();
        }
        finally
        {
            services.Memory.Release(_cache);
        }
    }
}
