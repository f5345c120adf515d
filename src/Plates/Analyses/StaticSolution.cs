using PlateSweep.Geometry;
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
    private StaticMeasures? _measures;
    private EdgeReactions? _reactions;

    internal StaticSolution(PlateSystem system, LoadCombination loadCase)
    {
        _system = system;
        _loadCase = loadCase;
    }

    /// <summary>The largest |w|.</summary>
    public double MaxDeflection => Measures.MaxDeflection;

    /// <summary>The elastic energy. A plate that expands freely with heat has none.</summary>
    public double StrainEnergy => Math.Max(0, Measures.StrainEnergy);

    /// <summary>The energy norm of the error, as a share of that of the model's exact solution. Null if it has none.</summary>
    public double? EnergyError =>
        _system.Model.ExactSolution is null ? null : Math.Sqrt(Math.Max(0, Measures.Errors.Error) / Measures.Errors.Exact);

    /// <summary>The sizes against which a result of this solution is large or small.</summary>
    public TypicalSizes Typical => field ??= FindTypical();

    public Deformation Deformation => new(_system, (cell, points) => new StaticFieldsQuery(_loadCase, cell, points));

    internal Point PeakOfDeflection => Measures.PeakAt;

    /// <summary>They are fetched together, so once one has been read, all outlast the provider's next model.</summary>
    private StaticMeasures Measures => _measures ??= Ask(new MeasuresQuery(_loadCase)).Aggregate((sum, part) => sum.With(part));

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

    /// <summary>It needs only the energy, and so starts neither the search for the peak nor the comparison.</summary>
    private TypicalSizes FindTypical()
    {
        double energy = _measures?.StrainEnergy ?? Ask(new StrainEnergyQuery(_loadCase)).Sum();
        return TypicalSizes.Of(_system.Model, Math.Max(0, energy) + HeldShare * EnergyIfHeld());
    }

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
