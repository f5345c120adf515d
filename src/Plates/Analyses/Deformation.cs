using PlateSweep.Geometry;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// A static solution, or a mode of arbitrary size and sign. The sub-meshes hold it, so asking after their provider's next
/// model may throw an <see cref="InvalidOperationException"/>.
/// </summary>
public sealed class Deformation
{
    private readonly PlateSystem _system;
    private readonly Func<int, Point[], PartRequest<PointFields[]>> _queryOf;

    /// <param name="queryOf">The query for its fields in a cell, at some points.</param>
    internal Deformation(PlateSystem system, Func<int, Point[], PartRequest<PointFields[]>> queryOf)
    {
        _system = system;
        _queryOf = queryOf;
    }

    /// <summary>The fields at a point. On a border between cells they are the cells' mean.</summary>
    /// <exception cref="PlateException">The point is outside the plate.</exception>
    public PointFields FieldsAt(Point point)
    {
        var cells = _system.Model.Mesh.CellsAt(point);
        if (cells.Count == 0)
        {
            throw new PlateException($"{point} lies outside the plate. Ask for a point inside it or on its edge.");
        }

        return PointFields.Mean([.. cells.Select(cell => FieldsIn(cell, [point])[0])]);
    }

    /// <summary>The fields of one cell at points in it or on its border.</summary>
    public IReadOnlyList<PointFields> FieldsIn(int cell, IReadOnlyList<Point> points) =>
        _system.Parts.SendTo(_system.Partition.PartOf(cell), _queryOf(cell, [.. points]));
}

/// <summary>A buckling factor or a frequency, and its mode if that was asked for.</summary>
internal readonly record struct Eigenpair(double Value, Deformation? Mode)
{
    /// <summary>Null unless they were asked for.</summary>
    public DeformationErrors? Errors { get; init; }

    /// <summary>The energy for which those errors hold, as a share of the mode's. Only a shift makes it less than 1.</summary>
    public double EnergyShare { get; init; } = 1;

    public static double[] Values(Eigenpair[] pairs) => Array.ConvertAll(pairs, pair => pair.Value);

    public static Deformation[] Modes(Eigenpair[] pairs) => [.. pairs.Select(pair => pair.Mode).OfType<Deformation>()];
}
