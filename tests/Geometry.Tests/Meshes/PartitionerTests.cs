using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Tests.Meshes;

[Trait("Category", "Quick")]
public class PartitionerTests
{
    [Fact]
    public void Parts_differ_by_one_cell_at_most()
    {
        var mesh = Grid(13, 7, (x, y) => new Point(x * x + 0.3 * y, y + 0.1 * x));
        for (var parts = 1; parts <= mesh.Cells.Count; parts++)
        {
            var owners = Partitioner.Split(mesh, parts);
            var sizes = owners.CountBy(part => part).Select(size => size.Value).ToList();
            Assert.Equal(Enumerable.Range(0, parts), owners.Distinct().Order());
            Assert.InRange(sizes.Max() - sizes.Min(), 0, 1);
        }
    }

    [Theory]
    [InlineData(16, 16, 1, 4, 32)]
    [InlineData(16, 16, 1, 16, 96)]
    [InlineData(30, 4, 1, 3, 8)]
    [InlineData(4, 30, 100, 3, 8)]
    [InlineData(5, 5, 1, 2, 6)]
    public void A_grid_gets_the_shortest_cuts(int columns, int rows, double cellWidth, int parts, int cutEdges)
    {
        var mesh = Grid(columns, rows, (x, y) => new Point(cellWidth * x, y));
        var owners = Partitioner.Split(mesh, parts);
        var edgesOfParts = mesh.Cells.SelectMany((sides, cell) => sides.Select(side => (side.Edge, owners[cell]))).Distinct();
        Assert.Equal(cutEdges, edgesOfParts.Count() - mesh.Edges.Count);
    }

    [Fact]
    public void The_order_of_the_cells_does_not_matter()
    {
        var mesh = Grid(11, 9, (x, y) => new Point(x, y));
        var order = Enumerable.Range(0, mesh.Cells.Count).ToArray();
        new Random(1).Shuffle(order);
        var shuffled = new Mesh(mesh.Vertices, mesh.Edges, [.. order.Select(cell => mesh.Cells[cell])]);
        var owners = Partitioner.Split(mesh, 7);
        Assert.Equal(order.Select(cell => owners[cell]), Partitioner.Split(shuffled, 7));
    }

    [Fact]
    public void With_more_parts_than_cells_the_first_parts_get_one_each() =>
        Assert.Equal([0, 1, 2], Partitioner.Split(Grid(3, 1, (x, y) => new Point(x, y)), 8));

    [Fact]
    public void No_parts_are_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Partitioner.Split(Grid(1, 1, (x, y) => new Point(x, y)), 0));

    private static Mesh Grid(int columns, int rows, Func<int, int, Point> place)
    {
        var stride = columns + 1;
        var corners = Enumerable.Range(0, columns * rows).Select(cell => cell / columns * stride + cell % columns);
        return Mesh.FromPolygons(
            [.. Enumerable.Range(0, stride * (rows + 1)).Select(i => place(i % stride, i / stride))],
            [.. corners.Select(i => new[] { i, i + 1, i + 1 + stride, i + stride })]);
    }
}
