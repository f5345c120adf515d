using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Refining;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Geometry.Tests.Meshing;

namespace PlateSweep.Geometry.Tests.Refining;

public class SubdivisionTests
{
    private static readonly Region Square = new(new Rectangle(100, 100), []);

    [Theory]
    [InlineData(100)]
    [InlineData(61)]
    public void A_grid_stays_a_grid(double height)
    {
        var region = new Region(new Rectangle(100, height, default, 20), []);
        var corners = region.Edges(["outline"]).Select(side => side.Start).ToList();
        var mesh = QuarterAll(QuarterAll(Mesh.FromPolygons(corners, [[0, 1, 2, 3]])));

        Assert.Equal(25, mesh.Vertices.Count);
        Assert.All(Areas(mesh), area => Assert.Equal(100 * height / 16, area, 1e-9));
    }

    [Fact]
    public void Each_level_of_grading_halves_the_cells_at_the_vertex()
    {
        var mesh = Mesher.Build(Square, new(50));
        var editor = new MeshEditor(mesh);
        editor.GradeToward(Assert.NotNull(mesh.VertexAt(default)), Enumerable.Range(0, 4), levels: 10);
        var graded = editor.ToMesh();

        MeshAudit.Check(graded, Square);
        Assert.Equal(4 + 10 * 12, graded.Cells.Count);
        Assert.Equal(50.0 / 1024, Math.Sqrt(Areas(graded).Min()), 1e-9);
    }

    [Theory]
    [InlineData(MeshKind.Grid)]
    [InlineData(MeshKind.Voronoi)]
    public void Random_cells_of_random_plates_are_divided_into_a_sound_mesh(MeshKind kind)
    {
        var tried = 0;
        var divided = 0;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var plates = new RandomPlates(seed);
            var region = plates.Region();
            if (Record.Exception(region.Validate) is not null)
            {
                continue;
            }

            var random = new Random(seed);
            var editor = new MeshEditor(Mesher.Build(region, new(region.Bounds.Diagonal / 4) { Kind = kind }));
            for (var round = 0; round < 40; round++)
            {
                tried++;
                divided += editor.Quarter(random.Next(editor.CellCount)).Count >= 4 ? 1 : 0;
            }

            editor.LimitSides(Enumerable.Range(0, editor.CellCount), 10);
            var mesh = editor.ToMesh();
            MeshAudit.Check(mesh, region);
            Assert.InRange(mesh.Cells.Max(cell => cell.Count), 3, 10);
        }

        Assert.InRange(divided, 0.995 * tried, tried);
    }

    [Fact]
    public void A_cut_follows_a_curved_line()
    {
        var editor = new MeshEditor(Mesher.Build(Square, new(50)));
        foreach (var cell in Enumerable.Range(0, 4))
        {
            var along = CellSpread.Of(editor.Outline(cell)).Centroid.Perpendicular;
            Assert.Equal(2, editor.CutAlong(cell, new LevelCurve(point => point.Length - 30, along, Snap: 0))?.Count);
        }

        var mesh = editor.ToMesh();
        Assert.Equal(1, Areas(mesh).Order().Take(4).Sum() / (Math.PI * 900), 1e-5);
        Assert.Equal(1e4, mesh.Area, 1e-9);
    }

    [Fact]
    public void Layers_run_round_a_hole_at_their_depths()
    {
        var region = Square with { Cutouts = [new("hole", new Circle(new Point(3, 1), 20))] };
        var mesh = Mesher.Build(region, new(12));
        var editor = new MeshEditor(mesh);
        editor.AddLayers([.. mesh.Edges.Where(edge => edge.Names.Contains("hole")).Select(edge => edge.Curve)], [0.1, 0.3]);
        var layered = editor.ToMesh();

        double AreaWithin(double radius) => Enumerable.Range(0, layered.Cells.Count)
            .Select(layered.Outline)
            .Where(outline => outline.All(side => side.Start.DistanceTo(new Point(3, 1)) < radius + 0.01))
            .Sum(Loops.Area);

        MeshAudit.Check(layered, region);
        Assert.Equal(1, AreaWithin(20.1) / (Math.PI * (20.1 * 20.1 - 400)), 0.02);
        Assert.Equal(1, AreaWithin(20.3) / (Math.PI * (20.3 * 20.3 - 400)), 0.02);
    }

    private static IEnumerable<double> Areas(Mesh mesh) => Enumerable.Range(0, mesh.Cells.Count).Select(mesh.Outline).Select(Loops.Area);

    private static Mesh QuarterAll(Mesh mesh)
    {
        var editor = new MeshEditor(mesh);
        for (var cell = 0; cell < mesh.Cells.Count; cell++)
        {
            editor.Quarter(cell);
        }

        return editor.ToMesh();
    }
}
