using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Files;
using PlateSweep.Geometry.Meshes;
using static PlateSweep.Geometry.Tests.Files.SampleFiles;

namespace PlateSweep.Geometry.Tests.Files;

[Trait("Category", "Quick")]
public class JoiningTests
{
    private const string Square = "0 0, 1 0, 1 1, 0 1";

    [Theory]
    [InlineData("1 0, 2 0, 2 1, 1 1", "lie on others")]
    [InlineData("1.00001 0, 2 0, 2 1, 1 0.99999", "lie on others")]
    [InlineData("1 0, 2 0, 2 .3, 1.00001 .3; 1.00001 .3, 2 .3, 2 1, 1 1", "hang on")]
    [InlineData("1 0, 2 0, 2 1, 1 1; 1 1, 2 1, 2 0, 1 0", "repeat others")]
    [InlineData("1 0, 2 0, 2 0, 2 1; 1 0, 2 1, 1 1", "lie on others")]
    public void Cells_that_touch_are_joined_and_the_user_is_told(string cells, string note)
    {
        var file = Cells($"{Square}; {cells}");
        Assert.Equal(6, file.Length("boundary"), 1e-4);
        Assert.Contains(file.Notes, text => text.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void Staggered_cells_are_joined_along_the_part_that_they_share() =>
        Assert.Equal(7, Cells($"{Square}; 1 .5, 2 .5, 2 1.5, 1 1.5").Length("boundary"), 1e-12);

    [Fact]
    public void A_narrow_gap_that_stays_open_is_pointed_out()
    {
        var file = Cells($"{Square}; 1 0, 2 0, 2 .5, 1 .5; 1 .5, 2 .5, 2 1, 1.02 1");
        Assert.Contains(file.Notes, note => note.Contains("narrow gap", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("2 0, 3 0, 3 1", "several pieces")]
    [InlineData(".2 .2, .8 .2, .5 .8", "several pieces")]
    [InlineData("1 1, 2 1, 2 2", "one node only")]
    [InlineData("1 .5, 2 0, 2 1", "one node only")]
    [InlineData("0 0, 1 0, .5 .5", "overlaps")]
    [InlineData("1 0, 2 2, 1 1; 1 1, 2 2, .5 .7", "overlaps")]
    [InlineData("1 0, 2 0, 3 0", "no area")]
    [InlineData("1 1, 1 0, 3 0, 2 2, 3 1.5", "crosses")]
    public void What_is_not_one_plate_is_refused(string cells, string cause) =>
        Assert.Contains(cause, Refusal(() => Cells($"{Square}; {cells}")));

    [Theory]
    [InlineData("1 2 7, 4 2 7, 1 7 7", null)]
    [InlineData("1 7 2, 4 7 2, 1 7 7", "x and z")]
    [InlineData("7 1 2, 7 4 2, 7 1 7", "y and z")]
    [InlineData("1 1.2 1.6, 4 1.2 1.6, 1 4.2 5.6", "its y along (0, 0.6, 0.8)")]
    public void Any_plane_is_laid_onto_x_y(string cell, string? note)
    {
        var file = Cells(cell);
        Assert.All([new Point(1, 2), new Point(4, 2), new Point(1, 7)], point => Assert.NotNull(file.Mesh.VertexAt(point)));
        if (note is null)
        {
            Assert.Empty(file.Notes);
        }
        else
        {
            Assert.Contains(note, file.Notes[0]);
        }
    }

    [Fact]
    public void A_set_may_not_take_the_name_of_the_whole_boundary()
    {
        var file = Read("a.obj", Texts["plate.obj"].Replace("g root", "g boundary") + "l 2 5");
        Assert.Equal(6, file.Length("boundary"));
        Assert.Equal(1, file.Length("set.boundary"));
        Assert.Equal("1 line", file.StraySets["set.boundary"]);
    }

    [Fact]
    public void Rounding_turns_facets_into_arcs_and_keeps_corners_and_straight_sides()
    {
        var arc = new[] { 0, 12, 30, 45, 65, 90 }.Select(angle => Point.Direction(angle)).Select(point => $"{point.X} {point.Y}");
        var mesh = Cells($"0 0, 0 -1, 1 -1, 1 -.5, {string.Join(", ", arc)}", rounding: 30).Mesh;
        Assert.Equal(1 + Math.PI / 4, mesh.Area, 2e-5);
        Assert.Equal(5, mesh.Edges.Count(edge => edge.Curve.IsStraight));
    }

    [Theory]
    [InlineData(0, 0.3, 3, 6)]
    [InlineData(1, 0.3, 3, 6)]
    [InlineData(1.001, 0.3, 3, 6)]
    [InlineData(0.4, 0.3, 6, 6)]
    public void A_vertex_is_inserted_anywhere(double x, double y, int cells, double perimeter)
    {
        var mesh = Read("a.obj", Texts["plate.obj"]).Mesh.WithVertex(new Point(x, y));
        Assert.NotNull(mesh.VertexAt(new Point(x, y)));
        Assert.Equal(cells, mesh.Cells.Count);
        Assert.Equal(0, Meshing.MeshAudit.Holes(mesh));
        Assert.Equal(perimeter, Meshing.MeshAudit.Length(mesh, "outline"), 1e-12);
        Assert.Equal(2, Enumerable.Range(0, cells).Sum(cell => Math.Abs(Loops.Area(mesh.Outline(cell)))), 1e-12);
    }

    /// <summary>Each cell has nodes of its own.</summary>
    private static MeshFile Cells(string cells, double rounding = 0) =>
        Read("a.obj", string.Concat(cells.Split(';').Select(ObjFace)), rounding);

    private static string ObjFace(string cell)
    {
        var corners = cell.Split(',');
        var vertices = string.Concat(corners.Select(corner => $"v {corner}\n"));
        return $"{vertices}f {string.Join(' ', Enumerable.Range(-corners.Length, corners.Length))}\n";
    }
}
