using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Discretization;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies;

/// <summary>
/// Makes the models of a study's points, for one thread. It keeps the last few meshes, so that points share them.
/// </summary>
public sealed class ModelBuilder(Study study)
{
    private readonly CompiledStudy _study = study.Compiled;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(MeshPlan Plan, Mesh Mesh)> _meshes = [];

    private (Cell[] Drivers, MeshPlan Plan)? _lastPlan;

    /// <summary>A ladder has several meshes, and layups differ in a few of them.</summary>
    private int MeshesKept => _study.Tolerance is null ? 4 : 24;

    /// <summary>A point's model. Where a tolerance decides mesh and order, it is the coarsest that is tried.</summary>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point) => Build(point, Ladder.FirstOrder);

    /// <summary>A point's model. Where a tolerance decides mesh and order, it is the one that is tried at this order.</summary>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point, int order) => Build(_study.Space.Listed(point), order);

    /// <inheritdoc cref="Build(long, int)"/>
    internal PlateModel Build(DesignPoint point, int order)
    {
        var ground = Ground(point);
        return _study.Tolerance is null ? ground : OnRung(point, ground, LadderOf(point, ground), order);
    }

    /// <summary>The model as the study gives it, from which a ladder starts.</summary>
    internal PlateModel Ground(DesignPoint point)
    {
        point.RequireDefined();
        var laminate = _study.Laminate.At(point.Values);
        var method = _study.Method.At(point.Values);
        return new PlateModel(MeshOf(PlanAt(point)), laminate, method)
        {
            Supports = _study.Supports.At(point.Values),
            Loads = _study.Loads.At(point.Values),
            ExactSolution = _study.Exact?.At(point.Values),
        };
    }

    internal Ladder LadderOf(DesignPoint point, PlateModel ground) =>
        new(ground, PlanAt(point).Settings, _study.Analyses.Request.At(point.Values));

    /// <summary>A file's mesh stays as it is, so only the order rises.</summary>
    internal bool HasFixedMesh(DesignPoint point) => PlanAt(point).Domain is FileDomain;

    internal PlateModel OnRung(DesignPoint point, PlateModel ground, Ladder ladder, int order) => ground with
    {
        Mesh = HasFixedMesh(point) ? ground.Mesh : MeshOf(PlanAt(point) with { Settings = ladder.Settings(order) }),
        Method = ground.Method with { Order = order },
    };

    /// <summary>Comparing the drivers spares most points the making of a plan, which checks the whole geometry.</summary>
    private MeshPlan PlanAt(DesignPoint point)
    {
        var drivers = Array.ConvertAll(_study.Mesh.Plan.Drivers, slot => point.Values.Cells[slot]);
        if (_lastPlan is not { } last || !last.Drivers.SequenceEqual(drivers))
        {
            _lastPlan = last = (drivers, _study.Mesh.Plan.At(point.Values));
        }

        return last.Plan;
    }

    private Mesh MeshOf(MeshPlan plan)
    {
        using var phase = PhaseClock.Enter(Phase.Mesh);
        var found = _meshes.FindLastIndex(entry => entry.Plan == plan);
        _meshes.Add(found < 0 ? (plan, _study.Mesh.Build(plan)) : _meshes[found]);
        if (found >= 0 || _meshes.Count > MeshesKept)
        {
            _meshes.RemoveAt(Math.Max(found, 0));
        }

        return _meshes[^1].Mesh;
    }
}
