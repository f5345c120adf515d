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

    /// <summary>Layups may differ in the kinks that their meshes follow.</summary>
    private int MeshesKept => _study.Tolerance is null ? 4 : 24;

    internal MeshRefiner Refiner { get; } = new();

    /// <summary>A point's model. Where a tolerance decides mesh and order, it is a coarse one.</summary>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point) => Build(point, RefinementSequence.FirstOrder);

    /// <summary>
    /// A point's model. Where a tolerance decides mesh and order, it is the one that suits this order before anything is solved.
    /// The one that is chosen in the end comes from examining the point with a <see cref="PointSolver"/>.
    /// </summary>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point, int order)
    {
        var listed = _study.Space.Listed(point);
        var model = BaseModel(listed);
        if (_study.Tolerance is null)
        {
            return model;
        }

        var plan = PlanAt(listed);
        var sequence = new RefinementSequence(model, plan.Settings, _study.Analyses.Request.At(listed.Values));
        var mesh = plan.Domain is FileDomain ? model.Mesh : MeshOf(plan with { Settings = sequence.Settings(order) }).Mesh;
        return model with { Mesh = mesh, Method = model.Method with { Order = order } };
    }

    /// <summary>The model of one step toward a tolerance.</summary>
    internal PlateModel Build(long point, int order, MeshRecipe recipe)
    {
        var first = FirstStep(_study.Space.Listed(point));
        var mesh = Refiner.Build(first.Mesh, recipe);
        return first with { Mesh = mesh, Method = first.Method with { Order = order }, Recipe = recipe };
    }

    /// <summary>The model as the study gives it.</summary>
    internal PlateModel BaseModel(DesignPoint point) => ModelOf(point, followsKinks: false);

    /// <summary>
    /// The model from which refinement starts. Its mesh follows the kinks of the fibres, unless it is a file's.
    /// </summary>
    internal PlateModel FirstStep(DesignPoint point) => ModelOf(point, followsKinks: _study.Tolerance is not null);

    private PlateModel ModelOf(DesignPoint point, bool followsKinks)
    {
        point.RequireDefined();
        var laminate = _study.Laminate.At(point.Values);
        var method = _study.Method.At(point.Values);
        var plan = PlanAt(point);
        if (followsKinks && plan.Domain is not FileDomain)
        {
            plan = plan with { Settings = plan.Settings with { Creases = [.. laminate.Kinks] } };
        }

        var fitted = MeshOf(plan);
        return new PlateModel(fitted.Mesh, laminate, method)
        {
            Warnings = fitted.Warnings,
            Supports = _study.Supports.At(point.Values),
            Loads = _study.Loads.At(point.Values),
            ExactSolution = _study.Exact?.At(point.Values),
        };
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
