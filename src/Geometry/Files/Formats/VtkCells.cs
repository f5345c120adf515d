using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>VTK's cell types and structured grids, as cells of a listing.</summary>
internal static class VtkCells
{
    private const long Empty = 0, Vertex = 1, Vertices = 2, Line = 3, Lines = 4, Triangle = 5, Strip = 6, Polygon = 7, Pixel = 8;
    private const long Quad = 9, QuadraticLine = 21, QuadraticTriangle = 22, QuadraticQuad = 23, BiquadraticQuad = 28;
    private const long QuadraticLinearQuad = 30, BiquadraticTriangle = 34, CubicLine = 35, QuadraticPolygon = 36;
    private const long LagrangeLine = 68, LagrangeTriangle = 69, LagrangeQuad = 70, MostGridPoints = 1_000_000;

    /// <summary>The type of the cells in a section of polygonal data.</summary>
    public static long TypeOf(string section) =>
        section switch { "VERTICES" => Vertices, "LINES" => Lines, "POLYGONS" => Polygon, _ => Strip };

    /// <summary>Whether an array of cell data with this name has the numbers of Gmsh's physical groups.</summary>
    public static bool NamesGroups(string array) => array.ToUpperInvariant() is "CELLENTITYIDS" or "GMSH:PHYSICAL";

    /// <param name="group">The number of the cell's physical group, or 0 if it has none.</param>
    public static void Add(Listing listing, long type, long[] nodes, FilePlace place, double group)
    {
        var set = group > 0 ? listing.Set($"{group}") : null;
        var side = (int)Math.Sqrt(nodes.Length) - 1;
        switch (type, nodes.Length)
        {
            case (Empty or Vertex or Vertices, _):
                set?.Nodes.UnionWith(nodes);
                break;
            case (Line or Lines, _):
                set?.Lines.AddRange(nodes.Zip(nodes.Skip(1), (start, end) => new[] { start, end }));
                break;
            case (QuadraticLine or CubicLine or LagrangeLine, >= 2):
                set?.Lines.Add(nodes[..2]);
                break;
            case (Triangle, 3) or (Quad, 4) or (Polygon, _):
                Cell(nodes, nodes.Length, 1);
                break;
            case (Strip, _):
                // A strip turns a corner by repeating a point.
                var triangles = Enumerable.Range(0, Math.Max(0, nodes.Length - 2)).Select(first => nodes[first..(first + 3)]);
                triangles.Where(triangle => triangle.Distinct().Count() == 3).ToList().ForEach(triangle => Cell(triangle, 3, 1));
                break;
            case (Pixel, 4):
                Cell([nodes[0], nodes[1], nodes[3], nodes[2]], 4, 1);
                break;
            case (QuadraticTriangle, 6) or (BiquadraticTriangle or LagrangeTriangle, 7) or (QuadraticQuad, 8)
                or (BiquadraticQuad, 9):
            case (QuadraticPolygon, _):
                Cell(nodes, nodes.Length / 2, 2);
                break;
            case (QuadraticLinearQuad, 6):
                Cell([.. nodes[..5], -1, nodes[5], -1], 4, 2);
                break;
            case (LagrangeTriangle, >= 3 and <= 66):
                Cell(nodes, 3, ((int)Math.Sqrt(8 * nodes.Length + 1) - 3) / 2);
                break;
            case (LagrangeQuad, >= 4 and <= 121) when (side + 1) * (side + 1) == nodes.Length:
                // The nodes of the last two sides run along the axes, against the cell.
                Array.Reverse(nodes, 4 + 2 * (side - 1), side - 1);
                Array.Reverse(nodes, 4 + 3 * (side - 1), side - 1);
                Cell(nodes, 4, side);
                break;
            case ( >= 10 and <= 16 or >= 24 and <= 33 or 37 or 41 or 42 or >= 71 and <= 74, _):
                throw Listing.Solid(place, $"cell type {type}");
            default:
                throw place.Fault($"cell type {type} with {nodes.Length} points is not read. Use triangles, quads or polygons.");
        }

        void Cell(long[] points, int corners, int order)
        {
            var cell = listing.AddCell(points, corners, order, place, node => type == QuadraticLinearQuad && node < 0);
            set?.Cells.Add(cell);
        }
    }

    /// <summary>A grid without points of its own has them from its axes, or else from its origin and spacing.</summary>
    public static void AddGrid(Listing listing, long[] dimensions, List<double>[] axes, Position origin, Position spacing)
    {
        if (dimensions.All(count => count > 1))
        {
            throw Listing.Solid(listing.File, "each cell of this grid");
        }

        if (dimensions.Where(count => count != 1).ToList() is not [> 1 and var columns, > 1 and var rows]
            || (double)columns * rows > MostGridPoints
                || axes.Zip(dimensions).Any(axis => axis.First.Count > 0 && axis.First.Count != axis.Second))
        {
            throw listing.File.Fault(
                $"DIMENSIONS must give a sheet of up to {MostGridPoints} points, and match the coordinates.");
        }

        var hasPoints = listing.Nodes.Count > 0;
        for (long node = 0; node < columns * rows; node++)
        {
            if (!hasPoints)
            {
                listing.AddNode(node, new Position(
                    Along(0, node, origin.X, spacing.X),
                    Along(1, node / dimensions[0], origin.Y, spacing.Y),
                    Along(2, node / dimensions[0] / dimensions[1], origin.Z, spacing.Z)), listing.File);
            }

            if (node > columns && node % columns > 0)
            {
                listing.AddCell([node - columns - 1, node - columns, node, node - 1], 4, 1, listing.File);
            }
        }

        double Along(int axis, long index, double start, double step) =>
            axes[axis].Count > 0 ? axes[axis][(int)(index % dimensions[axis])] : start + index % dimensions[axis] * step;
    }
}
