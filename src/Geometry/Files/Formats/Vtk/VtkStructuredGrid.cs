using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Vtk;

/// <summary>A structured grid of legacy VTK, whose cells follow from its dimensions. It must be one point thick.</summary>
internal sealed class VtkStructuredGrid
{
    private const long MostPoints = 1_000_000;

    /// <summary>The number of points along x, y and z. Empty if the file holds no structured grid.</summary>
    public long[] Dimensions { get; set; } = [];

    /// <summary>The coordinates along x, y and z, where the file lists them.</summary>
    public List<double>[] Axes { get; } = [[], [], []];

    public Point3 Origin { get; set; }

    public Point3 Spacing { get; set; } = new(1, 1, 1);

    /// <summary>A grid without points of its own has them from its axes, or else from its origin and spacing.</summary>
    public void AddTo(RawMesh rawMesh)
    {
        if (Dimensions.All(count => count > 1))
        {
            throw RawMesh.SolidFault(rawMesh.File, "each cell of this grid");
        }

        var extents = Array.FindAll(Dimensions, count => count != 1);
        var axesMatch = Axes.Zip(Dimensions).All(axis => axis.First.Count == 0 || axis.First.Count == axis.Second);
        if (extents is not [> 1 and var columns, > 1 and var rows] || (double)columns * rows > MostPoints || !axesMatch)
        {
            throw rawMesh.File.Fault($"DIMENSIONS must give a sheet of up to {MostPoints} points, and match the coordinates.");
        }

        var hasPoints = rawMesh.Nodes.Count > 0;
        for (long node = 0; node < columns * rows; node++)
        {
            if (!hasPoints)
            {
                rawMesh.AddNode(node, PositionOf(node), rawMesh.File);
            }

            if (node > columns && node % columns > 0)
            {
                rawMesh.AddCell([node - columns - 1, node - columns, node, node - 1], corners: 4, order: 1, rawMesh.File);
            }
        }
    }

    private Point3 PositionOf(long node) => new(
        Coordinate(0, node % Dimensions[0], Origin.X, Spacing.X),
        Coordinate(1, node / Dimensions[0] % Dimensions[1], Origin.Y, Spacing.Y),
        Coordinate(2, node / Dimensions[0] / Dimensions[1], Origin.Z, Spacing.Z));

    private double Coordinate(int axis, long index, double origin, double spacing) =>
        Axes[axis].Count > 0 ? Axes[axis][(int)index] : origin + index * spacing;
}
