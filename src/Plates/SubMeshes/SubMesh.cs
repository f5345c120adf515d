using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A part of a mesh in this process. It keeps its projectors, its elimination plan and its memory from model to model.
/// </summary>
internal sealed class SubMesh : ISubMesh
{
    private readonly PartTopology _topology;
    private readonly CellState[] _states;
    private readonly long _elementBytes;
    private readonly RigidShapes _rigidShapes;
    private readonly Twins _twins;
    private readonly PartSystem?[] _systems = new PartSystem[FieldSets.Slots];
    private readonly EnergyForm _form = new();
    private readonly VectorStore _vectors = new();
    private readonly Dictionary<int, Matrix[]> _modes = [];
    private PlateModel _model;
    private ConstraintSet _constraints;
    private CancellationToken _cancellation;
    private double[] _reactions = [];
    private PartOperator? _operator;

    /// <summary>Builds the part for a model's mesh and method. <see cref="Bind"/> comes next.</summary>
    public SubMesh(PlateModel model, int part, int parts, CancellationToken cancellation)
    {
        using var phase = PhaseClock.Enter(Phase.Projectors);
        (_model, _constraints) = (model, ConstraintSet.Of(model));
        _topology = new PartTopology(Partition.Of(model, parts), part);
        (var elements, _elementBytes) = ElementSet.Build(model.Mesh, _topology.Cells, model.Method, cancellation);
        _states = Array.ConvertAll(elements, element => new CellState(element));
        _twins = new Twins(_states);
        _rigidShapes = new RigidShapes(RigidMotions.Of(model.Mesh.Bounds), _states);
    }

    /// <summary>Roughly the memory held. It grows with the first solves.</summary>
    public long Bytes => _elementBytes + _topology.Plan.Bytes + _vectors.Bytes + _systems.Sum(system => system?.Bytes ?? 0);

    /// <summary>How many models it has been bound to.</summary>
    public long Bindings { get; private set; }

    private PartOperator Operator => _operator ?? throw new InvalidOperationException("No eigenproblem has begun.");

    /// <summary>Takes on another model with the same mesh and method.</summary>
    public void Bind(PlateModel model, CancellationToken cancellation)
    {
        using var phase = PhaseClock.Enter(Phase.Matrices);
        Bindings++;
        (_model, _constraints, _cancellation, _operator) = (model, ConstraintSet.Of(model), cancellation, null);
        _modes.Clear();
        _reactions = new double[2 * _constraints.All.Length];
        foreach (int[] family in _twins.Families(model.Laminate.Law.Axis))
        {
            cancellation.ThrowIfCancellationRequested();
            var first = _states[family[0]].Element;
            first.Bind(model.Laminate.Law);
            foreach (int twin in family.AsSpan(1))
            {
                _states[twin].Element.BindLike(first);
            }
        }
    }

    public ValueTask<double[]> Load(LoadCase loadCase)
    {
        using var phase = PhaseClock.Enter(Phase.Matrices);
        var summary = new PartLoads(_topology, _states, _model, loadCase).Build();
        _rigidShapes.Overlaps.CopyTo(summary.Overlaps);
        return new(summary.Values);
    }

    public ValueTask<double[]?> Factor(FieldSet fields, double[] prestressWeights, int[] pins) => new(System(fields).Factor(
        _constraints,
        pins,
        _twins.Families(_model.Laminate.Law.Axis),
        (state, lower) =>
        {
            using var phase = PhaseClock.Enter(Phase.Matrices);
            _cancellation.ThrowIfCancellationRequested();
            state.Element.Stiffness(fields, _form, lower);
        },
        prestressWeights.Length == 0 ? null : (state, lower) => state.AddPrestress(fields, prestressWeights, lower)));

    public ValueTask<double[]> Condense(FieldSet fields, LoadCase loadCase, double[] relief)
    {
        if (relief.AsSpan().ContainsAnyExcept(0))
        {
            _rigidShapes.Relieve(loadCase, relief);
        }

        return new(System(fields).Condense(loadCase));
    }

    public ValueTask<double[]> Recover(FieldSet fields, LoadCase loadCase, double[] interfaceValues)
    {
        System(fields).Recover(loadCase, interfaceValues, loadCase == LoadCase.All ? _reactions : null);
        return new(_rigidShapes.ProductsWith(loadCase));
    }

    public ValueTask Subtract(LoadCase loadCase, double[] motion)
    {
        _rigidShapes.Subtract(motion, _states.Select(state => state[loadCase].Solution));
        return default;
    }

    public ValueTask<double[]> Prestress(LoadCase loadCase) => new(_states
        .Aggregate(default(ForceSummary), (sum, state) => sum.With(CellResults.Prestress(state.Element, state[loadCase], _form)))
        .ToArray());

    public ValueTask<int> BeginEigenproblem(FieldSet fields, EigenMatrix matrix)
    {
        LoadCase? softening = matrix == EigenMatrix.Mass ? null : (LoadCase)matrix;
        _operator = new PartOperator(
            System(fields), _states, fields, softening, _model.Laminate.Law.Inertia ?? default, _vectors);
        _vectors.Reset(_operator.Length);
        return new(_operator.Length);
    }

    public ValueTask<double[]> Apply(int source, int target, int count, double[] interfaceValues) =>
        new(Operator.Apply(source, target, count, interfaceValues));

    public ValueTask<double[]> ApplyToMotions(double[] motions, int target) => new(Operator.ApplyToMotions(
        RigidMotions.Of(_model.Mesh.Bounds),
        new Matrix(motions, RigidMotions.Count, motions.Length / RigidMotions.Count), target));

    public ValueTask KeepMode(int shape, int vector, double[] interfaceValues, double[] motion)
    {
        _modes[shape] = Operator.Mode(vector, interfaceValues);
        _rigidShapes.Subtract(motion, _modes[shape]);
        return default;
    }

    public ValueTask Randomize(int first, int count, int seed)
    {
        _vectors.Randomize(first, count, seed);
        return default;
    }

    public ValueTask<double[]> InnerProducts(int first, int count, int otherFirst, int otherCount)
    {
        var products = new Matrix(count, otherCount);
        _vectors.InnerProducts(first, otherFirst, products);
        return new(products.Data);
    }

    public ValueTask Combine(int first, int count, double[] coefficients, int target, double keep)
    {
        _vectors.Combine(first, new Matrix(coefficients, count, coefficients.Length / count), target, keep);
        return default;
    }

    public ValueTask<double[]> Measure()
    {
        double energy = _states.Sum(state => CellResults.Energy(state.Element, state[LoadCase.All], _model.Laminate.Law))
            + _constraints.All.Select((constraint, index) => constraint.Move(LoadCase.All)
                .Dot(constraint.Read(_reactions.AsSpan(2 * index)))).Sum() / 2;
        (double Error, double Exact)[] compared = _model.ExactSolution is { } exact
            ? [.. _states.Select(
                state => new ExactComparison(state.Element, _model, exact).Energies(state[LoadCase.All].Solution))]
            : [];
        return new([energy, DeflectionPeak.Find(_model.Mesh, _states), compared.Sum(cell => cell.Error), compared.Sum(
            cell => cell.Exact)]);
    }

    public ValueTask<double[]> Failure(FailureCriterion criterion) =>
        new(new FailurePeak(_model, criterion).Find(_states)?.ToArray() ?? []);

    public ValueTask<double[]> Reactions() => new(_reactions);

    public ValueTask<double[]> FieldsAt(int shape, int cell, double[] coordinates)
    {
        int local = _topology.LocalCell(cell) ?? throw new ArgumentOutOfRangeException(nameof(cell));
        Point[] points = [.. coordinates.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];
        var (solution, temperatures) = shape == ISubMesh.StaticShape
            ? (_states[local][LoadCase.All].Solution, _model.Temperatures(LoadCase.All, points))
            : (_modes[shape][local], new double[points.Length]);
        return new(CellResults.FieldsAt(_states[local].Element, solution, _model.Laminate.Law, points, temperatures));
    }

    private PartSystem System(FieldSet fields) => _systems[(int)fields] ??= new PartSystem(_topology, _states, fields);
}
