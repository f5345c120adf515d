using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The plate under all its loads. Results are asked of the sub-meshes, so asking after the provider's next model may
/// throw an <see cref="InvalidOperationException"/>.
/// </summary>
public sealed class StaticSolution
{
    private readonly Plate _plate;
    private readonly Lazy<double[][]> _measures;
    private readonly Lazy<EdgeReactions> _reactions;

    internal StaticSolution(Plate plate)
    {
        _plate = plate;
        _measures = new(() => plate.Parts.Ask((part, _) => part.Measure()));
        _reactions = new(() => new EdgeReactions(plate.Constraints, plate.Parts.Sum((part, _) => part.Reactions())));
    }

    /// <summary>The largest |w|.</summary>
    public double MaxDeflection => _measures.Value.Max(part => part[1]);

    /// <summary>The elastic energy. A plate that expands freely with heat has none.</summary>
    public double StrainEnergy => Math.Max(0, _measures.Value.Sum(part => part[0]));

    /// <summary>The energy norm of the error, as a share of that of the model's exact solution. Null if it has none.</summary>
    public double? EnergyError => _plate.Model.ExactSolution is null
        ? null
        : Math.Sqrt(Math.Max(0, _measures.Value.Sum(part => part[2])) / _measures.Value.Sum(part => part[3]));

    /// <summary>
    /// A plate that expands freely has no energy but round-off, so a trace of the energy of holding it still counts.
    /// </summary>
    public TypicalSizes Typical => TypicalSizes.Of(_plate.Model, StrainEnergy + 1e-6 * _plate.Model.Laminate.Law.ThermalEnergy
        * _plate.Model.Mesh.Area * _plate.Model.Temperatures(LoadCase.All, [.. _plate.Model.Mesh.Vertices]).Max(
            rise => rise * rise));

    public Deformation Deformation => new(_plate, ISubMesh.StaticShape);

    /// <inheritdoc cref="Deformation.FieldsAt"/>
    public PointFields FieldsAt(Point point) => Deformation.FieldsAt(point);

    /// <summary>The force that the supports on the edges of this name exert on the plate.</summary>
    public Reaction ReactionOn(string edge) => _reactions.Value.On(edge);
}
