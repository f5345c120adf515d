using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Vtk;

/// <summary>Adds cells of VTK's types to a mesh.</summary>
internal static class VtkCells
{
    private const long Empty = 0;
    private const long Vertex = 1;
    private const long PolyVertex = 2;
    private const long Line = 3;
    private const long PolyLine = 4;
    private const long Triangle = 5;
    private const long Strip = 6;
    private const long Polygon = 7;
    private const long Pixel = 8;
    private const long Quad = 9;
    private const long QuadraticLine = 21;
    private const long QuadraticTriangle = 22;
    private const long QuadraticQuad = 23;
    private const long BiquadraticQuad = 28;
    private const long QuadraticLinearQuad = 30;
    private const long BiquadraticTriangle = 34;
    private const long CubicLine = 35;
    private const long QuadraticPolygon = 36;
    private const long LagrangeLine = 68;
    private const long LagrangeTriangle = 69;
    private const long LagrangeQuad = 70;

    /// <summary>The type of the cells in a section of polygonal data.</summary>
    public static long TypeOf(string section) => section switch
    {
        "VERTICES" => PolyVertex,
        "LINES" => PolyLine,
        "POLYGONS" => Polygon,
        _ => Strip,
    };

    /// <summary>Whether an array of cell data with this name has the numbers of Gmsh's physical groups.</summary>
    public static bool NamesGroups(string array) => array.ToUpperInvariant() is "CELLENTITYIDS" or "GMSH:PHYSICAL";

    /// <param name="group">The number of the cell's physical group, or 0 if it has none.</param>
    public static void Add(RawMesh rawMesh, long type, long[] nodes, FilePlace place, double group)
    {
        var set = group > 0 ? rawMesh.Set($"{group}") : null;
        var quadOrder = (int)Math.Sqrt(nodes.Length) - 1;
        switch (type, nodes.Length)
        {
            case (Empty or Vertex or PolyVertex, _):
                set?.Nodes.UnionWith(nodes);
                break;
            case (Line or PolyLine, _):
                set?.AddPolyline(nodes);
                break;
            case (QuadraticLine or CubicLine or LagrangeLine, >= 2):
                set?.Lines.Add(nodes[..2]);
                break;
            case (Triangle, 3) or (Quad, 4) or (Polygon, _):
                AddCell(nodes, nodes.Length, 1);
                break;
            case (Strip, _):
                // A strip turns a corner by repeating a point.
                var triangles = Enumerable.Range(0, Math.Max(0, nodes.Length - 2)).Select(first => nodes[first..(first + 3)]);
                foreach (var triangle in triangles.Where(triangle => triangle.Distinct().Count() == 3))
                {
                    AddCell(triangle, 3, 1);
                }

                break;
            case (Pixel, 4):
                AddCell([nodes[0], nodes[1], nodes[3], nodes[2]], 4, 1);
                break;
            case (QuadraticTriangle, 6) or (BiquadraticTriangle or LagrangeTriangle, 7):
            case (QuadraticQuad, 8) or (BiquadraticQuad, 9):
            case (QuadraticPolygon, _):
                AddCell(nodes, nodes.Length / 2, 2);
                break;
            case (QuadraticLinearQuad, 6):
                AddCell([.. nodes[..5], -1, nodes[5], -1], 4, 2);
                break;
            case (LagrangeTriangle, >= 3 and <= 66):
                // A triangle of order p has (p + 1) (p + 2) / 2 nodes.
                AddCell(nodes, 3, ((int)Math.Sqrt(8 * nodes.Length + 1) - 3) / 2);
                break;
            case (LagrangeQuad, >= 4 and <= 121) when (quadOrder + 1) * (quadOrder + 1) == nodes.Length:
                // The nodes of the last two sides run along the axes, against the cell.
                Array.Reverse(nodes, 4 + 2 * (quadOrder - 1), quadOrder - 1);
                Array.Reverse(nodes, 4 + 3 * (quadOrder - 1), quadOrder - 1);
                AddCell(nodes, 4, quadOrder);
                break;
            case var _ when IsSolid(type):
                throw RawMesh.SolidFault(place, $"cell type {type}");
            default:
                throw place.Fault($"cell type {type} with {nodes.Length} points is not read. Use triangles, quads or polygons.");
        }

        void AddCell(long[] points, int corners, int order)
        {
            var cell = rawMesh.AddCell(points, corners, order, place, node => type == QuadraticLinearQuad && node < 0);
            set?.Cells.Add(cell);
        }
    }

    private static bool IsSolid(long type) =>
        type is (>= 10 and <= 16) or (>= 24 and <= 33) or 37 or 41 or 42 or (>= 71 and <= 74);
}
