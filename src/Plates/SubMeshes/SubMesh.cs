using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A part of a mesh in this process: all that a <see cref="PartRequest{TAnswer}"/> works on. It keeps its projectors, its
/// elimination plan and its memory from model to model.
/// </summary>
internal sealed class SubMesh
{
    private readonly Twins _twins;
    private readonly PartSystem?[] _systems = new PartSystem[FieldSets.Slots];
    private readonly Dictionary<int, Point[]> _reactions = [];
    private PartOperator? _operator;

    /// <summary>Builds the part for a model's mesh and method. <see cref="Bind"/> comes next.</summary>
    /// <param name="others">Elements of the same method, whose shapes it may share.</param>
    public SubMesh(PlateModel model, int part, int parts, IReadOnlyList<ElementSet> others, CancellationToken cancellation)
    {
        using var phase = PhaseClock.Enter(Phase.Projectors);
        Model = model;
        Constraints = ConstraintSet.Of(model);
        Topology = new PartTopology(Partition.Of(model, parts), part);
        Elements = ElementSet.Build(model.Mesh, Topology.Cells, model.Method, others, cancellation);
        var form = new EnergyForm();
        Cells = Array.ConvertAll(Elements.Elements, element => new CellState(element, form));
        RigidShapes = new RigidShapes(RigidMotions.Of(model.Mesh.Bounds), Cells);
        _twins = new Twins(Cells);
    }

    public PartTopology Topology { get; }

    public ElementSet Elements { get; }

    public CellState[] Cells { get; }

    public RigidShapes RigidShapes { get; }

    public PlateModel Model { get; private set; }

    public ConstraintSet Constraints { get; private set; }

    /// <summary>The cells, by <see cref="Twins"/>.</summary>
    public int[][] Families { get; private set; } = [];

    public CancellationToken Cancellation { get; private set; }

    /// <summary>The part's rows of the eigenproblem's numbered vectors.</summary>
    public VectorStore Vectors { get; } = new();

    public PartOperator Operator
    {
        get => _operator ?? throw new InvalidOperationException("No eigenproblem has begun.");
        set => _operator = value;
    }

    /// <summary>The modes that were kept, by number, each as the unknowns of every cell.</summary>
    public Dictionary<int, Matrix[]> Modes { get; } = [];

    /// <summary>How many models it has been bound to.</summary>
    public long Bindings { get; private set; }

    /// <summary>Roughly the memory held. It grows with the first solves.</summary>
    public long Bytes => Elements.Bytes + Topology.Plan.Bytes + Vectors.Bytes + _systems.Sum(system => system?.Bytes ?? 0);

    /// <summary>Takes on another model with the same mesh and method.</summary>
    public void Bind(PlateModel model, CancellationToken cancellation)
    {
        using var phase = PhaseClock.Enter(Phase.Matrices);
        Bindings++;
        Model = model;
        Constraints = ConstraintSet.Of(model);
        Cancellation = cancellation;
        _operator = null;
        _reactions.Clear();
        Modes.Clear();
        foreach (var cell in Cells)
        {
            cell.Attach(model);
        }

        Families = _twins.Families(model);
        foreach (int[] family in Families)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = Cells[family[0]].Element;
            first.Bind(model.LaminateOf(first.Cell.Index).Law);
            foreach (int twin in family.AsSpan(1))
            {
                Cells[twin].Element.BindLike(first);
            }
        }
    }

    public PartSystem SystemOf(FieldSet fields) => _systems[(int)fields] ??= new PartSystem(Topology, Cells, fields);

    /// <summary>The part's share of the force on each of the model's constraints, under the load case of this number.</summary>
    public Point[] ReactionsOf(int number)
    {
        if (!_reactions.TryGetValue(number, out var reactions))
        {
            reactions = new Point[Constraints.All.Length];
            _reactions[number] = reactions;
        }

        return reactions;
    }

    /// <summary>The part's own number of a cell of the mesh.</summary>
    public int LocalCell(int cell) => Topology.LocalCell(cell) ?? throw new ArgumentOutOfRangeException(nameof(cell));
}
