using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Meshing;

[Trait("Category", "Quick")]
public class RefinementTests
{
    private static readonly Region Square = new(new Rectangle(4, 4), []);
    private static readonly Region Panel = new(new Rectangle(4, 4), [new("hole", new Circle(default, 0.8))]);

    public static TheoryData<MeshKind> Kinds => [.. Enum.GetValues<MeshKind>()];

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-2, -2)]
    [InlineData(0.3337, 1.01)]
    public void Twenty_levels_halve_a_grid_twenty_times_and_neighbours_differ_by_one(double x, double y)
    {
        var mesh = MeshAudit.Build(Square, new(1) { Refinements = [new(20, new Point(x, y), [])] });

        Assert.All(mesh.CellsAt(new(x, y)), cell => Assert.Equal(1, Math.ScaleB(Width(mesh, cell), 20), 1e-8));
        var widths = mesh.Cells.SelectMany((sides, cell) => sides.Select(side => (side.Edge, Width: Width(mesh, cell))));
        Assert.All(
            widths.GroupBy(pair => pair.Edge, pair => pair.Width),
            neighbours => Assert.InRange(neighbours.Max() / neighbours.Min(), 1, 2 + 1e-8));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Refining_at_a_point_shrinks_its_cells_and_adds_few(MeshKind kind)
    {
        var coarse = MeshAudit.Build(Panel, new(1) { Kind = kind });
        foreach (var point in new[] { new Point(2, 2), new Point(1.3, -0.4), 0.8 * Point.Direction(20) })
        {
            var mesh = MeshAudit.Build(Panel, new(1) { Kind = kind, Refinements = [new(20, point, [])] });

            Assert.InRange(Math.ScaleB(mesh.CellsAt(point).Max(cell => Width(mesh, cell)), 20), 0.2, 3);
            Assert.InRange(mesh.Cells.Count - coarse.Cells.Count, 3 * 20, 20 * 20);
            Assert.Equal(coarse.Area, mesh.Area, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Refining_along_an_edge_follows_the_true_curve_and_leaves_hanging_nodes(MeshKind kind)
    {
        var mesh = MeshAudit.Build(Panel, new(1) { Kind = kind, Refinements = [new(3, null, ["hole"])] });

        var holeEdges = mesh.Edges.Where(edge => edge.Names.Contains("hole")).ToList();
        Assert.All(holeEdges, edge => Assert.Equal(0.8, edge.Curve.At(0.5).Length, 1e-14));
        Assert.InRange(holeEdges.Max(edge => edge.Curve.Length), 0, 2.0 / 8);
        Assert.InRange(mesh.Edges.Max(edge => edge.Curve.Length), 0.9, 2);
        Assert.Contains(Enumerable.Range(0, mesh.Cells.Count).Select(mesh.Outline), HasHangingNode);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Required_points_become_vertices_just_where_they_are(MeshKind kind)
    {
        Point[] points =
        [
            new(1.3, -0.4), new(1.31, -0.4), new(2, 0.123), new(2, 1 + 1e-4), new(-2, -2),
            0.8 * Point.Direction(20), new(0, 0.801),
        ];

        var mesh = MeshAudit.Build(Panel, new(1) { Kind = kind, RequiredVertices = points });

        Assert.All(points, point => Assert.InRange(mesh.Vertices.Min(point.DistanceTo), 0, 1e-14));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Impossible_settings_are_refused_with_a_way_out(MeshKind kind)
    {
        var settings = new MeshSettings(1) { Kind = kind };

        Assert.Contains("Give a positive length", Refusal(settings with { Size = 0 }));
        Assert.Contains("Use a larger size", Refusal(settings with { Size = 1e-9 }));
        Assert.Contains("Give from 0 to 20", Refusal(settings with { Refinements = [new(21, new Point(2, 2), [])] }));
        Assert.Contains("fewer levels", Refusal(settings with { Refinements = [new(20, null, ["hole"])] }));
        Assert.Contains("no edge 'rim'", Refusal(settings with { Refinements = [new(1, null, ["rim"])] }));
        Assert.Contains("is (0.8, 0), on 'hole'", Refusal(settings with { RequiredVertices = [new(0.5, 0)] }));

        static string Refusal(MeshSettings settings) =>
            Assert.Throws<GeometryException>(() => Mesher.Build(Panel, settings)).Message;
    }

    private static double Width(Mesh mesh, int cell) => Loops.Bounds(mesh.Outline(cell)).Width;

    private static bool HasHangingNode(IReadOnlyList<Curve> outline) =>
        outline.Zip(outline.Skip(1))
            .Any(pair => pair.First.IsStraight && pair.First.Tangent(1).Dot(pair.Second.Tangent(0)) > 1 - 1e-12);
}
