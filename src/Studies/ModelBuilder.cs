using PlateSweep.Plates;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Discretization;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies;

/// <summary>
/// Makes the models of a study's points, for one thread. It keeps the last few meshes, so that points share them.
/// </summary>
public sealed class ModelBuilder(Study study)
{
    private readonly CompiledStudy _study = study.Compiled;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(MeshPlan Plan, FittedMesh Mesh)> _meshes = [];

    private (Cell[] Drivers, MeshPlan Plan)? _lastPlan;

    /// <summary>A refinement sequence has several meshes, and layups differ in a few of them.</summary>
    private int MeshesKept => _study.Tolerance is null ? 4 : 24;

    /// <summary>A point's model. Where a tolerance decides mesh and order, it is the coarsest that is tried.</summary>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point) => Build(point, RefinementSequence.FirstOrder);

    /// <summary>A point's model. Where a tolerance decides mesh and order, it is the one that is tried at this order.</summary>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point, int order) => Build(_study.Space.Listed(point), order);

    /// <inheritdoc cref="Build(long, int)"/>
    internal PlateModel Build(DesignPoint point, int order)
    {
        var baseModel = BaseModel(point);
        return _study.Tolerance is null ? baseModel : StepModel(point, baseModel, SequenceOf(point, baseModel), order);
    }

    /// <summary>The model as the study gives it, from which a refinement sequence starts.</summary>
    internal PlateModel BaseModel(DesignPoint point)
    {
        point.RequireDefined();
        var laminate = _study.Laminate.At(point.Values);
        var method = _study.Method.At(point.Values);
        var fitted = MeshOf(PlanAt(point));
        return new PlateModel(fitted.Mesh, laminate, method)
        {
            Warnings = fitted.WarningsAt(laminate.Thickness),
            Supports = _study.Supports.At(point.Values),
            Loads = _study.Loads.At(point.Values),
            ExactSolution = _study.Exact?.At(point.Values),
        };
    }

    internal RefinementSequence SequenceOf(DesignPoint point, PlateModel baseModel) =>
        new(baseModel, PlanAt(point).Settings, _study.Analyses.Request.At(point.Values));

    /// <summary>A file's mesh stays as it is, so only the order rises.</summary>
    internal bool HasFixedMesh(DesignPoint point) => PlanAt(point).Domain is FileDomain;

    /// <summary>The model of the step of a refinement sequence that has this order.</summary>
    internal PlateModel StepModel(DesignPoint point, PlateModel baseModel, RefinementSequence sequence, int order)
    {
        var plan = PlanAt(point);
        var (mesh, warnings) = MeshOf(HasFixedMesh(point) ? plan : plan with { Settings = sequence.Settings(order) });
        return baseModel with { Mesh = mesh, Warnings = warnings, Method = baseModel.Method with { Order = order } };
    }

    /// <summary>Comparing the drivers spares most points the making of a plan, which checks the whole geometry.</summary>
    private MeshPlan PlanAt(DesignPoint point)
    {
        var drivers = Array.ConvertAll(_study.Mesh.Plan.Drivers, slot => point.Values.Cells[slot]);
        if (_lastPlan is { } last && last.Drivers.SequenceEqual(drivers))
        {
            return last.Plan;
        }

        var plan = _study.Mesh.Plan.At(point.Values);
        _lastPlan = (drivers, plan);
        return plan;
    }

    private FittedMesh MeshOf(MeshPlan plan)
    {
        using var phase = PhaseClock.Enter(Phase.Mesh);
        var found = _meshes.FindLastIndex(entry => entry.Plan == plan);
        if (found >= 0)
        {
            _meshes.Add(_meshes[found]);
            _meshes.RemoveAt(found);
        }
        else
        {
            _meshes.Add((plan, _study.Mesh.Build(plan)));
        }

        if (_meshes.Count > MeshesKept)
        {
            _meshes.RemoveAt(0);
        }

        return _meshes[^1].Mesh;
    }
}
