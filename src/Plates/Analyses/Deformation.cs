using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// A static solution, or a mode of arbitrary size and sign. The sub-meshes hold it, so asking after their provider's next
/// model may throw an <see cref="InvalidOperationException"/>.
/// </summary>
public sealed class Deformation
{
    private readonly Plate _plate;
    private readonly int _shape;

    /// <param name="shape">The number under which the sub-meshes keep it.</param>
    internal Deformation(Plate plate, int shape) => (_plate, _shape) = (plate, shape);

    /// <summary>The fields at a point. On a border between cells they are the cells' mean.</summary>
    /// <exception cref="PlateException">The point is outside the plate.</exception>
    public PointFields FieldsAt(Point point)
    {
        var cells = _plate.Model.Mesh.CellsAt(point);
        if (cells.Count == 0)
        {
            throw new PlateException($"{point} lies outside the plate. Ask for a point inside it or on its edge.");
        }

        double[] mean = new double[PointFields.Count];
        foreach (int cell in cells)
        {
            Vectors.AddScaled(1.0 / cells.Count, Sample(cell, [point]), mean);
        }

        return PointFields.From(mean);
    }

    /// <summary>The fields of one cell at points in it or on its border.</summary>
    public IReadOnlyList<PointFields> FieldsIn(int cell, IReadOnlyList<Point> points) =>
        [.. Sample(cell, points).Chunk(PointFields.Count).Select(values => PointFields.From(values))];

    private double[] Sample(int cell, IReadOnlyList<Point> points)
    {
        double[] coordinates = [.. points.SelectMany(point => (double[])[point.X, point.Y])];
        return _plate.Parts.Ask(_plate.Partition.PartOf(cell), part => part.FieldsAt(_shape, cell, coordinates));
    }
}

/// <summary>A buckling factor or a frequency, and its mode if that was asked for.</summary>
internal readonly record struct Eigenpair(double Value, Deformation? Mode);
