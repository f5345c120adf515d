using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Studies.Export;

/// <summary>
/// Quadratic finite elements that subdivide the cells: quadrilaterals where a cell is one, else triangles. Nodes count from 0.
/// </summary>
internal sealed class ShellMesh
{
    private const double MostTurning = Math.PI / 20;

    /// <summary>The sine of the sharpest and bluntest corner that a cell may have to be cut into quadrilaterals.</summary>
    private const double Squareness = 0.5;

    private readonly DividedMesh _divided;
    private readonly Dictionary<Point, int> _numbers = [];

    /// <summary>The node between two corners, the lower first.</summary>
    private readonly Dictionary<(int, int), int> _middles = [];

    /// <param name="size">Of the largest elements. Smaller cells get smaller ones, so a graded mesh stays graded.</param>
    public ShellMesh(Mesh mesh, double size)
    {
        _divided = new DividedMesh(mesh, area => Math.Min(size, Math.Sqrt(area) / 2), MostTurning);
        EdgeNodes = [.. _divided.Steps.Select((steps, edge) =>
            Enumerable.Range(0, 2 * steps + 1).Select(half => NodeAt(_divided.At(edge, half / 2.0))).ToArray())];
        foreach (var nodes in EdgeNodes)
        {
            for (var middle = 1; middle < nodes.Length; middle += 2)
            {
                _middles[Pair(nodes[middle - 1], nodes[middle + 1])] = nodes[middle];
            }
        }

        Elements = [.. Enumerable.Range(0, mesh.Cells.Count).SelectMany(cell => Quadrilaterals(cell) ?? Triangles(cell))
            .Select(WithMiddles)];
    }

    public Mesh Mesh => _divided.Mesh;

    public List<Point> Nodes { get; } = [];

    /// <summary>The corners counter-clockwise, then the middles of the sides.</summary>
    public int[][] Elements { get; }

    /// <summary>For each edge of the mesh, its nodes at equal steps of its parameter.</summary>
    public int[][] EdgeNodes { get; }

    public int NodeAt(Point point)
    {
        if (_numbers.TryAdd(point, Nodes.Count))
        {
            Nodes.Add(point);
        }

        return _numbers[point];
    }

    private static (int, int) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private int[] WithMiddles(int[] corners) => [.. corners, .. corners.Zip([.. corners.Skip(1), corners[0]], (from, to) =>
        _middles.TryGetValue(Pair(from, to), out var middle) ? middle : NodeAt((Nodes[from] + Nodes[to]) / 2))];

    private IEnumerable<int[]> Triangles(int cell)
    {
        var (points, corners) = _divided.Triangles(cell);
        return corners.Select(corner => NodeAt(points[corner])).Chunk(3);
    }

    /// <summary>A grid between four straight sides, if opposite ones have equally many steps.</summary>
    private IEnumerable<int[]>? Quadrilaterals(int cell)
    {
        var outline = Mesh.Outline(cell);
        var sides = Mesh.Cells[cell]
            .Select(side => side.IsReversed ? [.. EdgeNodes[side.Edge].Reverse()] : EdgeNodes[side.Edge]).ToList();
        if (sides is not [var bottom, var right, var top, var left] || bottom.Length != top.Length || left.Length != right.Length
            || outline.Index().Any(side =>
                !side.Item.IsStraight || side.Item.Tangent(1).Cross(outline[(side.Index + 1) % 4].Tangent(0)) < Squareness))
        {
            return null;
        }

        int columns = bottom.Length / 2, rows = right.Length / 2;
        int Corner(int column, int row) =>
            row == 0 ? bottom[2 * column] : row == rows ? top[^(2 * column + 1)]
            : column == 0 ? left[^(2 * row + 1)] : column == columns ? right[2 * row]
            : NodeAt(Nodes[bottom[2 * column]] + (double)row / rows
                * (Nodes[top[^(2 * column + 1)]] - Nodes[bottom[2 * column]]));
        return from row in Enumerable.Range(0, rows)
               from column in Enumerable.Range(0, columns)
               select (int[])[Corner(column, row), Corner(column + 1, row), Corner(column + 1, row + 1), Corner(column, row + 1)];
    }
}
