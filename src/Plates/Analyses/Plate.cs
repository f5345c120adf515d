using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>One model being solved: its sub-meshes, and the factors of its stiffness that the analyses share.</summary>
internal sealed class Plate
{
    private readonly (double[] Weights, int[] Pins)?[] _factored = new (double[], int[])?[FieldSets.Slots];
    private int _lastShape = ISubMesh.StaticShape;

    public Plate(PlateModel model, ISubMeshProvider provider, Workspace workspace, CancellationToken cancellation)
    {
        (Model, Workspace, Cancellation) = (model, workspace, cancellation);
        Constraints = ConstraintSet.Of(model);
        Parts = new Parts(provider.Open(model, cancellation));
        Partition = Partition.Of(model, Parts.Count);
    }

    public PlateModel Model { get; }

    public ConstraintSet Constraints { get; }

    public FreeMotions Free => Constraints.Free;

    public Parts Parts { get; }

    public Partition Partition { get; }

    public Workspace Workspace { get; }

    public CancellationToken Cancellation { get; }

    public bool KeepsModes { get; init; }

    /// <summary>What users should know about a result that is nonetheless given.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The problems into which the plate splits.</summary>
    public FieldSet[] Sets => FieldSets.SolvedTogether(Model.Laminate.Law.IsCoupled);

    /// <summary>The set that holds the deflection.</summary>
    public FieldSet Deflecting => Sets[^1];

    /// <summary>Whether any analysis so far has needed the bending stiffness.</summary>
    public bool HasBent => _factored[(int)Deflecting] is not null;

    /// <summary>A number under which the parts can keep a mode.</summary>
    public int NextShape() => ++_lastShape;

    public InterfaceSystem Interface(FieldSet fields) => Workspace.Interface(Partition, fields);

    /// <summary>Factors the elastic stiffness, with the free motions pinned.</summary>
    public void Factor(FieldSet fields)
    {
        if (!TryFactor(fields, [], Free.Of(fields)))
        {
            throw new PlateException(
                "The stiffness is singular within round-off. The plate is barely supported, far too thin for its size, or has a "
                + "cell of almost no width: add a support, or change the mesh size.");
        }
    }

    /// <summary>
    /// Factors the stiffness with geometric stiffnesses added, unless that is the factor at hand. False if it is not positive
    /// definite.
    /// </summary>
    /// <param name="weights">Of each load case's geometric stiffness, indexed by load case.</param>
    public bool TryFactor(FieldSet fields, double[] weights, IReadOnlyList<double[]> pinned)
    {
        int[] pins = Free.Pins(pinned);
        double[] used = weights.AsSpan().ContainsAnyExcept(0) ? weights : [];
        if (_factored[(int)fields] is { } known && known.Weights.SequenceEqual(used) && known.Pins.SequenceEqual(pins))
        {
            return true;
        }

        _factored[(int)fields] = null;
        bool isDefinite = Interface(fields).Factor(Parts.Ask((part, _) => part.Factor(fields, used, pins)));
        _factored[(int)fields] = isDefinite ? (used, pins) : null;
        return isDefinite;
    }
}
