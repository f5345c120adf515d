using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The equations of one model, spread over its sub-meshes and their interface. It keeps one factor of the stiffness for each
/// field set, which the analyses and all their load cases share.
/// </summary>
internal sealed class PlateSystem
{
    private readonly Factored?[] _factored = new Factored[FieldSets.Slots];
    private readonly Dictionary<int, DeformationErrors> _staticErrors = [];
    private int _lastMode;

    public PlateSystem(PlateModel model, ISubMeshProvider provider, SolverWorkspace workspace, CancellationToken cancellation)
    {
        Model = model;
        Workspace = workspace;
        Cancellation = cancellation;
        Sets = FieldSets.SolvedTogether(model.IsCoupled);
        Constraints = ConstraintSet.Of(model);
        Parts = new SubMeshSet(provider.Open(model, cancellation));
        Partition = Partition.Of(model, Parts.Count);
    }

    public PlateModel Model { get; }

    public ConstraintSet Constraints { get; }

    public FreeMotions Free => Constraints.Free;

    public SubMeshSet Parts { get; }

    public Partition Partition { get; }

    public SolverWorkspace Workspace { get; }

    public CancellationToken Cancellation { get; }

    public bool KeepsModes { get; init; }

    /// <summary>Whether the analyses gather the evidence of their errors.</summary>
    public bool EstimatesErrors { get => field && Parts.TakeAnyRequest; init; }

    /// <summary>What users should know about a result that is nonetheless given.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The problems into which the plate splits.</summary>
    public FieldSet[] Sets { get; }

    /// <summary>The set that holds the deflection.</summary>
    public FieldSet Deflecting => Sets[^1];

    /// <summary>Whether any analysis so far has needed the bending stiffness.</summary>
    public bool HasBent { get; private set; }

    /// <summary>The sets on which some load case has acted.</summary>
    public HashSet<FieldSet> Strained { get; } = [];

    /// <summary>A number under which the parts can keep a mode.</summary>
    public int NextMode() => ++_lastMode;

    public InterfaceSystem Interface(FieldSet fields) => Workspace.Interface(Partition, fields);

    /// <summary>Builds the right-hand side f of a load case. It replaces any earlier case of that number.</summary>
    public LoadSummary Assemble(LoadCombination loadCase)
    {
        for (int slot = 0; slot < _factored.Length; slot++)
        {
            if (_factored[slot] is { } factored && factored.Prestress.Any(term => term.Case == loadCase.Number))
            {
                _factored[slot] = null;
            }
        }

        _staticErrors.Remove(loadCase.Number);
        return Parts.SendToAll(new AssembleLoads(loadCase)).Aggregate((sum, part) => sum.With(part));
    }

    /// <summary>Factors the elastic stiffness K, with the free motions pinned.</summary>
    public void Factor(FieldSet fields)
    {
        if (!TryFactor(fields, [], Free.Of(fields)))
        {
            throw new PlateException(
                "The stiffness is singular within round-off. The plate is barely supported, far too thin for its size, or has a "
                + "cell of almost no width: add a support, or change the mesh size.");
        }
    }

    /// <summary>Factors K + Σ factor G, unless that is the factor at hand. False if it is not positive definite.</summary>
    /// <param name="pinned">The rigid motions to take out of it.</param>
    public bool TryFactor(FieldSet fields, PrestressTerm[] prestress, IReadOnlyList<double[]> pinned)
    {
        var pins = Free.Pins(pinned);
        if (_factored[(int)fields] is { } known && known.Prestress.SequenceEqual(prestress) && known.Pins.SequenceEqual(pins))
        {
            return true;
        }

        _factored[(int)fields] = null;
        if (!Interface(fields).Factor(Parts.SendToAll(new FactorStiffness(fields, prestress, pins))))
        {
            return false;
        }

        _factored[(int)fields] = new Factored(prestress, pins);
        HasBent |= fields == Deflecting;
        return true;
    }

    /// <summary>What the factor at hand has besides K.</summary>
    public PrestressTerm[] PrestressOf(FieldSet fields) => _factored[(int)fields]?.Prestress ?? [];

    /// <summary>Solves L L' x = f with the factor at hand. The parts keep x.</summary>
    /// <param name="relief">An area load shaped like this rigid motion is first taken off f.</param>
    /// <returns>The products of x with the six rigid motions.</returns>
    public double[] Solve(FieldSet fields, LoadCombination loadCase, double[] relief)
    {
        var shared = Interface(fields);
        var forces = new Matrix(shared.Rows, 1);
        shared.Forward(Parts.SendToAll(new CondenseLoads(fields, loadCase, relief)), forces);
        var values = shared.Backward(forces);
        return Parts.SendToEach(part => new RecoverSolution(fields, loadCase, values[part])).Aggregate(Scaling.Sum);
    }

    /// <summary>Joins what each part has for its cells, in the order of the mesh's cells.</summary>
    public T[] ByCell<T>(IReadOnlyList<T[]> ofParts)
    {
        int[] next = new int[ofParts.Count];
        var joined = new T[Model.Mesh.Cells.Count];
        for (int cell = 0; cell < joined.Length; cell++)
        {
            int part = Partition.PartOf(cell);
            joined[cell] = ofParts[part][next[part]++];
        }

        return joined;
    }

    /// <summary>The membrane forces on each cell, of a case whose geometric stiffness has been built.</summary>
    public CellForces[] ForcesOf(LoadCombination loadCase) => ByCell(Parts.SendToAll(new CellForcesQuery(loadCase)));

    /// <summary>The errors of a case that has been solved.</summary>
    public DeformationErrors StaticErrors(LoadCombination loadCase)
    {
        if (!_staticErrors.TryGetValue(loadCase.Number, out var errors))
        {
            errors = ErrorsOf(_ => new StaticErrorsQuery(loadCase));
            _staticErrors[loadCase.Number] = errors;
        }

        return errors;
    }

    /// <param name="queryOf">The query for the part of a number.</param>
    public DeformationErrors ErrorsOf(Func<int, PartRequest<DeformationErrors>> queryOf)
    {
        var answers = Parts.SendToEach(queryOf);
        return new DeformationErrors(
            ByCell(Array.ConvertAll(answers, answer => answer.Cells)),
            answers.Select(answer => answer.PointForces).Aggregate(Scaling.Sum));
    }

    private sealed record Factored(PrestressTerm[] Prestress, Pin[] Pins);
}
