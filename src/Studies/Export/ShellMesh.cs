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

    /// <param name="size">That of the largest elements. Smaller cells get smaller ones, so a graded mesh stays graded.</param>
    public ShellMesh(Mesh mesh, double size)
    {
        _divided = new DividedMesh(mesh, area => Math.Min(size, Math.Sqrt(area) / 2), MostTurning);
        EdgeNodes = [.. Enumerable.Range(0, mesh.Edges.Count).Select(NodesAlong)];
        foreach (var nodes in EdgeNodes)
        {
            for (var middle = 1; middle < nodes.Length; middle += 2)
            {
                _middles[Pair(nodes[middle - 1], nodes[middle + 1])] = nodes[middle];
            }
        }

        var corners = Enumerable.Range(0, mesh.Cells.Count).SelectMany(cell => Quadrilaterals(cell) ?? Triangles(cell));
        Elements = [.. corners.Select(WithMiddles)];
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

    /// <summary>The mean of the middles of an element's sides.</summary>
    public Point MiddleOf(int element)
    {
        var middles = Elements[element][(Elements[element].Length / 2)..];
        return middles.Aggregate(default(Point), (sum, node) => sum + Nodes[node]) / middles.Length;
    }

    private static (int, int) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private int[] NodesAlong(int edge)
    {
        var halfSteps = Enumerable.Range(0, 2 * _divided.Steps[edge] + 1);
        return [.. halfSteps.Select(half => NodeAt(_divided.At(edge, half / 2.0)))];
    }

    private int[] WithMiddles(int[] corners)
    {
        var middles = corners.Select((from, index) => NodeBetween(from, corners[(index + 1) % corners.Length]));
        return [.. corners, .. middles];
    }

    private int NodeBetween(int from, int to) =>
        _middles.TryGetValue(Pair(from, to), out var onEdge) ? onEdge : NodeAt((Nodes[from] + Nodes[to]) / 2);

    private IEnumerable<int[]> Triangles(int cell)
    {
        var (points, corners) = _divided.Triangles(cell);
        return corners.Select(corner => NodeAt(points[corner])).Chunk(3);
    }

    /// <summary>A grid between four straight sides, if opposite ones have equally many steps.</summary>
    private IEnumerable<int[]>? Quadrilaterals(int cell)
    {
        int[][] sides = [.. Mesh.Cells[cell].Select(side => NodesOfSide(side.Edge, side.IsReversed))];
        if (sides is not [var bottom, var right, var top, var left])
        {
            return null;
        }

        if (bottom.Length != top.Length || left.Length != right.Length || !IsNearlyRectangular(cell))
        {
            return null;
        }

        var columns = bottom.Length / 2;
        var rows = right.Length / 2;
        return from row in Enumerable.Range(0, rows)
               from column in Enumerable.Range(0, columns)
               select (int[])[Corner(column, row), Corner(column + 1, row), Corner(column + 1, row + 1), Corner(column, row + 1)];

        // The sides run counter-clockwise, so the top and the left one are counted from their ends.
        int Corner(int column, int row)
        {
            var below = bottom[2 * column];
            var above = top[^(2 * column + 1)];
            if (row == 0 || row == rows)
            {
                return row == 0 ? below : above;
            }

            if (column == 0 || column == columns)
            {
                return column == 0 ? left[^(2 * row + 1)] : right[2 * row];
            }

            return NodeAt(Nodes[below] + (double)row / rows * (Nodes[above] - Nodes[below]));
        }
    }

    private int[] NodesOfSide(int edge, bool isReversed) => isReversed ? [.. EdgeNodes[edge].Reverse()] : EdgeNodes[edge];

    private bool IsNearlyRectangular(int cell)
    {
        var outline = Mesh.Outline(cell);
        foreach (var (index, side) in outline.Index())
        {
            var next = outline[(index + 1) % 4];
            if (!side.IsStraight || side.Tangent(1).Cross(next.Tangent(0)) < Squareness)
            {
                return false;
            }
        }

        return true;
    }
}
