using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using static PlateSweep.Geometry.Tests.Shapes.SampleRegions;

namespace PlateSweep.Geometry.Tests.Meshing;

[Trait("Category", "Quick")]
public class MappedMeshTests
{
    private static readonly Rectangle Square = new(4, 4);

    private static readonly Dictionary<string, (Region Region, double Area)> Plates = new()
    {
        ["skew plate"] = (Cut(new Polygon([new(0, 0), new(1, 2), new(4, 2), new(3, 0)])), 6),
        ["side of two edges"] = (Cut(new Polygon([new(0.3, 0), new(2, 0), new(2, 2), new(-2, 2), new(-2, 0)])), 8),
        ["half ring"] = (HalfRing(1, 3), 4 * Math.PI),
        ["thin half ring"] = (HalfRing(2.99, 3), Math.PI * (9 - 2.99 * 2.99) / 2),
        ["central hole"] = (Cut(Square, new Circle(default, 0.8)), 16 - 0.64 * Math.PI),
        ["pinhole"] = (Cut(Square, new Circle(new(1, 0.5), 0.01)), 16 - 1e-4 * Math.PI),
        ["hole near an edge"] = (Cut(Square, new Circle(new(0.98, 0.3), 1)), 16 - Math.PI),
        ["turned slender hole"] = (Cut(Square, new Ellipse(new(0.2, 0), 1.5, 0.1, 30)), 16 - 0.15 * Math.PI),
        ["diamond window"] = (Cut(Square, new Rectangle(1, 1, default, 45)), 15),
        ["rounded window"] = (Cut(Square, new Rectangle(2, 1, CornerRadius: 0.25)), 14.25 - Math.PI / 16),
        ["quarter of a panel"] = (Cut(Square, new Circle(new(-2, -2), 1)), 16 - Math.PI / 4),
        ["half of a panel"] = (Cut(Square, new Circle(new(0, -2), 1)), 16 - Math.PI / 2),
        ["heart"] = (Heart(), 84 - 4 * Math.PI),
    };

    private static readonly Dictionary<string, Region> Refused = new()
    {
        ["four corners, and this one has 0"] = Cut(new Circle(default, 1)),
        ["four corners, and this one has 3"] = Cut(new Polygon([new(0, 0), new(1, 0), new(0, 1)])),
        ["one cutout at most, and this plate has 'hole1', 'hole2'"] =
            Cut(Square, new Circle(new(-1, 0), 0.5), new Circle(new(1, 0), 0.5)),
        ["would fold over near ("] = Cut(new Polygon([new(0, 0), new(4, 0), new(1, 1), new(0, 4)])),
        ["from the middle of the cutout"] = Cut(Square, new Polygon([new(-1, -1), new(1, 0), new(-1, 1), new(0.5, 0)])),
        ["touches"] = Cut(Square, new Circle(new(1, 0.3), 1)),
    };

    public static MatrixTheoryData<string, double> Cases => new(Plates.Keys, [0.6, 100]);

    public static TheoryData<string> Reasons => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Quadrilaterals_tile_the_exact_area(string name, double size)
    {
        var mesh = Build(Plates[name].Region, size);

        Assert.Equal(Plates[name].Area, mesh.Area, 1e-12);
        Assert.All(mesh.Cells, cell => Assert.Equal(4, cell.Count));
        Assert.InRange(mesh.Edges.Max(edge => edge.Curve.Length), 0, 1.25 * size);
    }

    [Fact]
    public void A_rectangle_has_the_vertices_of_the_grid()
    {
        var region = Cut(new Rectangle(2.1, 1, new(3, 4)));
        var mapped = Build(region, 0.35);
        var grid = Mesher.Build(region, new(0.35));

        Assert.Equal(6 * 3, mapped.Cells.Count);
        Assert.All(grid.Vertices, vertex => Assert.InRange(mapped.Vertices.Min(vertex.DistanceTo), 0, 1e-14));
    }

    [Fact]
    public void The_fillets_of_a_rectangle_are_its_corners()
    {
        var mesh = Build(Cut(new Rectangle(3, 2, default, 10, 0.5)), 0.6);

        Assert.Equal(5 + Math.PI / 4, mesh.Area, 1e-13);
        Assert.Equal(6 * 4, mesh.Cells.Count);
        Assert.Equal(4, mesh.Cells.Count(cell => cell.Count == 3));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-8)]
    [InlineData(1e-12)]
    public void A_minute_side_leaves_no_row_of_slivers(double length)
    {
        var mesh = Build(Cut(new Rectangle(6, 2 + length, CornerRadius: 1), new Circle(default, 0.5)), 1);

        Assert.All(Enumerable.Range(0, mesh.Cells.Count), cell => Assert.InRange(Loops.Area(mesh.Outline(cell)), 0.01, 1));
    }

    [Fact]
    public void A_panel_with_a_hole_has_symmetric_rings_of_cells()
    {
        var mesh = Build(Cut(new Rectangle(254, 254), new Circle(default, 50.8)), 63.5);

        Assert.Equal(3 * 16, mesh.Cells.Count);
        Assert.All(
            mesh.Edges.Where(edge => edge.Names.Contains("hole1")),
            edge => Assert.Equal(Math.Tau * 50.8 / 16, edge.Curve.Length, 1e-11));
        MeshAudit.AssertSymmetric(mesh);
    }

    [Theory]
    [MemberData(nameof(Reasons))]
    public void Other_plates_are_refused_with_the_reason_and_a_way_out(string reason)
    {
        var fault = Assert.Throws<GeometryException>(() => Build(Refused[reason], 1));

        Assert.Contains(reason, fault.Message);
        Assert.Contains("Use the kind grid or voronoi", fault.Message);
    }

    private static Mesh Build(Region region, double size) => MeshAudit.Build(region, new(size) { Kind = MeshKind.Mapped });

    private static Region Heart() => Cut(
        new Rectangle(10, 10, new(5, 5)),
        new Rectangle(4, 4, new(4, 6)),
        new Circle(new(4, 4), 2),
        new Circle(new(6, 6), 2));

    private static Region HalfRing(double inner, double outer) => Cut(new PathShape(
        new(inner, 0),
        [
            new LineTo(new(outer, 0)), new ArcTo(new(-outer, 0), new(0, outer)),
            new LineTo(new(-inner, 0)), new ArcTo(new(inner, 0), new(0, inner)),
        ]));
}
