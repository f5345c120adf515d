using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Meshing;

[Trait("Category", "Quick")]
public class GridMeshTests
{
    private static readonly Rectangle Square = new(4, 4);
    private static readonly Region Panel = new(new Rectangle(254, 254), [new("hole", new Circle(default, 50.8))]);

    [Fact]
    public void A_panel_with_a_hole_has_sixteen_cells_and_four_true_arcs()
    {
        var mesh = MeshAudit.Build(Panel, new(63.5));

        Assert.Equal(16, mesh.Cells.Count);
        Assert.Equal(28, mesh.Vertices.Count);
        Assert.Equal(44, mesh.Edges.Count);
        Assert.Equal(254 * 254 - Math.PI * 50.8 * 50.8, mesh.Area, 1e-9);
        Assert.Equal(Math.Tau * 50.8, MeshAudit.Length(mesh, "hole"), 1e-11);
        Assert.Equal(4, mesh.Edges.Count(edge => edge.Curve is Arc));
        Assert.All(
            mesh.Edges.Where(edge => edge.Names.Contains("left")),
            edge => Assert.Equal(["left", "outline", "boundary"], edge.Names));
    }

    [Theory]
    [InlineData(0.3, 0.1, 0.1, 3)]
    [InlineData(2.1, 0.7, 0.7, 3)]
    [InlineData(150, 150, 19, 64)]
    [InlineData(1, 1, 1e9, 1)]
    public void The_grid_has_the_fewest_cells_that_are_small_enough(double width, double height, double size, int cells) =>
        Assert.Equal(cells, MeshAudit.Build(new Region(new Rectangle(width, height, new(0.1, 7)), []), new(size)).Cells.Count);

    [Theory]
    [InlineData(0, 0, 1)] // tangent to four grid lines at grid vertices
    [InlineData(0.5, 0.2, 0.8)] // tangent to one between vertices
    [InlineData(0, 0, 1.4142135623730951)] // through grid vertices
    [InlineData(0.5, 0.5, 0.5)] // inscribed in a cell
    [InlineData(0.4, 0.3, 0.3)] // inside a cell, touching one side
    [InlineData(0.4, 0.3, 0.1)] // wholly inside a cell
    [InlineData(0.999, 0.5, 1e-4)]
    [InlineData(1.3, 0.4, 0.7)] // tangent to the outline
    public void A_hole_may_lie_anywhere_on_the_grid(double x, double y, double radius)
    {
        var mesh = MeshAudit.Build(new Region(Square, [new("hole", new Circle(new(x, y), radius))]), new(1));

        Assert.Equal(16 - Math.PI * radius * radius, mesh.Area, 1e-12);
        Assert.Equal(Math.Tau * radius, MeshAudit.Length(mesh, "hole"), 1e-12);
        Assert.Equal(1, MeshAudit.Holes(mesh));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(-1e-3)]
    [InlineData(1e-7)]
    [InlineData(-1e-7)]
    [InlineData(1e-10)]
    [InlineData(-1e-13)]
    public void A_near_miss_of_a_grid_vertex_leaves_no_tiny_cell_or_edge(double offset)
    {
        foreach (var hole in new Shape[] { new Circle(default, Math.Sqrt(2) + offset), new Rectangle(2 + offset, 2 - offset) })
        {
            var mesh = MeshAudit.Build(new Region(Square, [new("hole", hole)]), new(1));

            Assert.Equal(12, mesh.Cells.Count);
            Assert.True(mesh.Edges.Min(edge => edge.Curve.Length) > 0.4);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.3)]
    [InlineData(0.13)]
    [InlineData(5)]
    public void A_disc_keeps_its_area_and_its_symmetry(double size)
    {
        var mesh = MeshAudit.Build(new Region(new Circle(default, 1), []), new(size));

        Assert.Equal(Math.PI, mesh.Area, 1e-13);
        MeshAudit.AssertSymmetric(mesh);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(36)]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(254)]
    public void A_symmetric_panel_has_a_symmetric_mesh(double size) =>
        MeshAudit.AssertSymmetric(MeshAudit.Build(Panel, new(size)));

    [Fact]
    public void An_elliptic_ring_keeps_its_area()
    {
        var ring = new Region(new Ellipse(default, 3.25, 2.75), [new("hole", new Ellipse(default, 2, 1))]);

        var mesh = MeshAudit.Build(ring, new(0.7));

        Assert.Equal(Math.PI * (3.25 * 2.75 - 2), mesh.Area, 1e-12);
        MeshAudit.AssertSymmetric(mesh);
    }

    [Fact]
    public void A_heart_of_three_cutouts_is_one_hole()
    {
        Cutout[] cutouts =
        [
            new("point", new Rectangle(4, 4, new(4, 6))),
            new("a", new Circle(new(4, 4), 2)),
            new("b", new Circle(new(6, 6), 2)),
        ];
        var settings = new MeshSettings(1) { Refinements = [new(4, new Point(2, 8), [])] };

        var mesh = MeshAudit.Build(new Region(new Rectangle(10, 10, new(5, 5)), cutouts), settings);

        Assert.Equal(100 - 16 - 4 * Math.PI, mesh.Area, 1e-12);
        Assert.Equal(1, MeshAudit.Holes(mesh));
        Assert.Equal(4, MeshAudit.Length(mesh, "point.top"), 1e-12);
        Assert.Equal(Math.Tau, MeshAudit.Length(mesh, "a"), 1e-12);
        Assert.DoesNotContain("point.bottom", mesh.EdgeNames);
    }

    [Fact]
    public void No_cell_spans_both_faces_of_a_slit()
    {
        var mesh = MeshAudit.Build(new Region(Square, [new("slit", new Rectangle(2.6, 1e-4, new(0, 0.4)))]), new(1));

        Assert.DoesNotContain(mesh.Cells, cell => Touches(cell, "slit.top") && Touches(cell, "slit.bottom"));

        bool Touches(IReadOnlyList<CellSide> cell, string name) => cell.Any(side => mesh.Edges[side.Edge].Names.Contains(name));
    }

    [Fact]
    public void A_tiny_side_keeps_its_corners_and_its_name()
    {
        var chamfered = new Polygon([new(0, 0), new(1, 0), new(1, 1 - 1e-6), new(1 - 1e-6, 1), new(0, 1)]);

        var mesh = MeshAudit.Build(new Region(chamfered, []), new(0.5));

        Assert.Equal(Math.Sqrt(2) * 1e-6, MeshAudit.Length(mesh, "edge3"), 1e-15);
    }
}
