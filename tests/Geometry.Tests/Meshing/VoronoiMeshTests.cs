using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Meshing.Voronoi;
using PlateSweep.Geometry.Shapes;
using static PlateSweep.Geometry.Tests.Shapes.SampleRegions;

namespace PlateSweep.Geometry.Tests.Meshing;

[Trait("Category", "Quick")]
public class VoronoiMeshTests
{
    private static readonly Region Panel = Cut(new Rectangle(254, 254), new Circle(default, 50.8));
    private static readonly MeshSettings Settings = new(36) { Kind = MeshKind.Voronoi };

    [Fact]
    public void Every_point_lies_in_the_cell_of_its_nearest_site()
    {
        var random = new Random(1);
        List<Point> sites =
            [.. Enumerable.Range(0, 200).Select(_ => new Point(Math.Pow(random.NextDouble(), 3), random.NextDouble()))];

        var cells = VoronoiDiagram.Cells(sites, new Box(default, new(1, 1)), 0.01, 1e-14);

        Assert.Equal(1, cells.Sum(cell => Polylines.Moments(cell, default).Area), 1e-13);
        foreach (var (cell, site) in cells.Zip(sites))
        {
            Assert.All(cell, corner => Assert.Equal(sites.Min(corner.DistanceTo), corner.DistanceTo(site), 1e-13));
        }
    }

    [Theory]
    [InlineData(80)]
    [InlineData(36)]
    [InlineData(9)]
    public void There_are_about_as_many_cells_as_squares_of_the_size_and_they_are_even(double size)
    {
        var mesh = MeshAudit.Build(Panel, Settings with { Size = size });

        Assert.Equal(mesh.Area / size / size, mesh.Cells.Count, 1.0);
        Assert.All(Areas(mesh), area => Assert.InRange(area / size / size, 0.5, 1.7));
    }

    [Fact]
    public void Without_smoothing_cells_are_uneven_but_none_is_tiny_nor_has_a_tiny_edge()
    {
        foreach (var seed in Enumerable.Range(1, 50))
        {
            var mesh = MeshAudit.Build(Panel, Settings with { Seed = seed, Smoothing = 0 });

            Assert.InRange(Areas(mesh).Max() / Areas(mesh).Min(), 3, 100);
            Assert.InRange(mesh.Edges.Min(edge => edge.Curve.Length), 0.01 * Settings.Size, Settings.Size);
        }
    }

    [Fact]
    public void The_seed_alone_decides_the_mesh()
    {
        var mesh = Mesher.Build(Panel, Settings);

        Assert.Equal(mesh.Vertices, Mesher.Build(Panel, Settings with { Seed = 1, Smoothing = 20 }).Vertices);
        Assert.NotEqual(mesh.Vertices, Mesher.Build(Panel, Settings with { Seed = 2 }).Vertices);

        // Recorded, since a published study must find its mesh again on any machine and in any later version.
        Assert.Equal(44, mesh.Cells.Count);
        Assert.Equal(91, mesh.Vertices.Count);
        Assert.Equal(9823.308439689472, mesh.Vertices.Sum(vertex => vertex.Length), 1e-9);
    }

    [Fact]
    public void Other_units_and_another_origin_give_the_same_mesh()
    {
        var center = new Point(3, -1);
        var panelInMetres = Cut(new Rectangle(0.254, 0.254, center), new Circle(center, 0.0508));
        var inMetres = Mesher.Build(panelInMetres, Settings with { Size = 0.036 });
        var mesh = Mesher.Build(Panel, Settings);

        var converted = inMetres.Vertices.Select(vertex => 1000 * (vertex - center));
        Assert.Equal(mesh.Vertices.Count, inMetres.Vertices.Count);
        Assert.All(converted, vertex => Assert.InRange(mesh.Vertices.Min(vertex.DistanceTo), 0, 1e-9));
    }

    private static List<double> Areas(Mesh mesh) =>
        [.. Enumerable.Range(0, mesh.Cells.Count).Select(cell => Loops.Area(mesh.Outline(cell)))];
}
