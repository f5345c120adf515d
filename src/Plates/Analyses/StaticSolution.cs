using PlateSweep.Geometry;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The plate under all its loads. Results are asked of the sub-meshes, so asking after the provider's next model may
/// throw an <see cref="InvalidOperationException"/>.
/// </summary>
public sealed class StaticSolution
{
    /// <summary>
    /// A plate that expands freely has no energy but round-off, so this share of the energy of holding it still counts as
    /// typical.
    /// </summary>
    private const double HeldShare = 1e-6;

    private readonly PlateSystem _system;
    private readonly LoadCombination _loadCase;

    // Each result costs a pass over the cells, so it is worked out only when it is first asked for.
    private double? _maxDeflection;
    private double? _strainEnergy;
    private ErrorEnergies? _errorEnergies;
    private EdgeReactions? _reactions;

    internal StaticSolution(PlateSystem system, LoadCombination loadCase)
    {
        _system = system;
        _loadCase = loadCase;
    }

    /// <summary>The largest |w|.</summary>
    public double MaxDeflection => _maxDeflection ??= Ask(new MaxDeflectionQuery(_loadCase)).Max();

    /// <summary>The elastic energy. A plate that expands freely with heat has none.</summary>
    public double StrainEnergy => _strainEnergy ??= Math.Max(0, Ask(new StrainEnergyQuery(_loadCase)).Sum());

    /// <summary>The energy norm of the error, as a share of that of the model's exact solution. Null if it has none.</summary>
    public double? EnergyError
    {
        get
        {
            if (_system.Model.ExactSolution is null)
            {
                return null;
            }

            _errorEnergies ??= Ask(new ErrorQuery(_loadCase)).Aggregate((sum, part) => sum.With(part));
            var (error, exact) = _errorEnergies.Value;
            return Math.Sqrt(Math.Max(0, error) / exact);
        }
    }

    /// <summary>The sizes against which a result of this solution is large or small.</summary>
    public TypicalSizes Typical => field ??= TypicalSizes.Of(_system.Model, StrainEnergy + HeldShare * EnergyIfHeld());

    public Deformation Deformation => new(_system, (cell, points) => new StaticFieldsQuery(_loadCase, cell, points));

    /// <inheritdoc cref="Deformation.FieldsAt"/>
    public PointFields FieldsAt(Point point) => Deformation.FieldsAt(point);

    /// <summary>The force that the supports on the edges of this name exert on the plate.</summary>
    public Reaction ReactionOn(string edge)
    {
        _reactions ??= new EdgeReactions(_system.Constraints, Ask(new ReactionsQuery(_loadCase)).Aggregate(Sum));
        var edges = new OnEdges(edge).EdgesOf(_system.Model.Mesh);
        var inPlane = _reactions.Sum(edges, Field.U);
        return new Reaction(inPlane.X, inPlane.Y, _reactions.Sum(edges, Field.W).X);
    }

    private static Point[] Sum(Point[] first, Point[] second) => [.. first.Zip(second, (one, other) => one + other)];

    private TAnswer[] Ask<TAnswer>(PartRequest<TAnswer> query) => _system.Parts.SendToAll(query);

    /// <summary>The strain energy of the plate if it were held still, and all as hot as its hottest vertex.</summary>
    private double EnergyIfHeld()
    {
        var model = _system.Model;
        if (!model.Loads.Any(load => load is TemperatureRise))
        {
            return 0;
        }

        double squaredRise = model.Temperatures(_loadCase, model.Mesh.Vertices).Max(rise => rise * rise);
        return model.Laminates.Max(laminate => laminate.Law.ThermalEnergy) * model.Mesh.Area * squaredRise;
    }
}

/// <summary>The force that the supports of an edge exert on the plate.</summary>
public readonly record struct Reaction(double X, double Y, double Z);
