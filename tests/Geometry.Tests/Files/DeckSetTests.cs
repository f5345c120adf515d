using PlateSweep.Geometry.Files;
using static PlateSweep.Geometry.Tests.Files.SampleFiles;

namespace PlateSweep.Geometry.Tests.Files;

/// <summary>Which sides of one rectangular element the sets of a deck name.</summary>
[Trait("Category", "Quick")]
public class DeckSetTests
{
    private const string Shell = "GRID,1,,0.,0.,0.\nGRID,2,,4.,0.,0.\nGRID,3,,4.,3.,0.\nGRID,4,,0.,3.,0.\nCQUAD4,1,1,1,2,3,4\n";
    private const string Nodes = "*NODE\n1,0,0\n2,4,0\n3,4,3\n4,0,3\n";

    [Theory]
    [InlineData("SPC1,1,123,1\nSPC1,1,3,2,THRU,4", "spc1.3", "bottom left right top")]
    [InlineData("SPC1,1,123,1\nSPC,1,2,23,0.,3,3,0.", "spc1.3", "bottom right")]
    [InlineData("SPC1,1,123,1\nSPC,1,2,23,0.,3,3,0.", "spc1.23", "bottom")]
    [InlineData("SPC1,1,3,1,2\nSPC1,1,45,1,2,3", "spc1.345", "bottom")]
    [InlineData("SPC1,1,123456,1,4", "spc1.3", "left")]
    [InlineData("SPC1,1,321,1,4", "spc1.321", "left")]
    [InlineData("SPC1,1,3,1,2\nSPC1,2,3,3,4", "spc1.3", "bottom")]
    [InlineData("SPC1,1,3,1,2\nSPC1,2,3,3\nSPCADD,9,1,2", "spc9.3", "bottom right")]
    [InlineData("GRDSET,,,,,,,6\nSPC1,1,3,1,2", "spc1.36", "bottom")]
    public void A_grid_belongs_if_it_is_held_in_the_components_named(string cards, string name, string expected) =>
        Assert.Equal(expected, Sides(Read("plate.bdf", $"{Shell}{cards}\n"), name));

    [Fact]
    public void What_a_grid_card_holds_counts_in_every_set()
    {
        var file = Read("plate.bdf", Shell.Replace("3.,0.\n", "3.,0.,,123\n") + "SPC1,1,3,1\n");
        Assert.Equal("left top", Sides(file, "spc1.3"));
        Assert.Equal("top", Sides(file, "spc.3"));
    }

    [Theory]
    [InlineData("S4R", "S3", "bottom")]
    [InlineData("S4R", "S4", "right")]
    [InlineData("S4", "s5", "top")]
    [InlineData("M3D4", "S6", "left")]
    [InlineData("S4R", "E1", "bottom")]
    [InlineData("S4R", "E4", "left")]
    [InlineData("S4R", "S1", "bottom left right top")]
    [InlineData("S4R", "SPOS", "bottom left right top")]
    [InlineData("CPS4", "S1", "bottom")]
    [InlineData("CPE4R", "S3", "top")]
    [InlineData("CAX4", "S4", "left")]
    [InlineData("CPS4", "SP", "bottom left right top")]
    public void A_surface_numbers_the_sides_as_its_element_family_does(string type, string label, string expected)
    {
        var file = Read("plate.inp", $"{Nodes}*ELEMENT,TYPE={type}\n1,1,2,3,4\n*SURFACE,NAME=A\n1,{label}\n");
        Assert.Equal(expected, Sides(file, "A"));
    }

    [Fact]
    public void A_triangle_has_three_sides()
    {
        var file = Read("plate.inp", $"{Nodes}*ELEMENT,TYPE=S3\n1,1,2,4\n*SURFACE,NAME=A\n1,S5\n1,S6\n");
        Assert.Equal("left", Sides(file, "A"));
        Assert.Contains(file.Notes, note => note.StartsWith("plate.inp:10: a triangle has no side S6", StringComparison.Ordinal));
    }

    private static string Sides(MeshFile file, string name)
    {
        var named = file.Mesh.Edges.Where(edge => edge.Names.Contains(name));
        return string.Join(' ', named.Select(edge => SideAt(edge.Curve.At(0.5))).Order());
    }

    private static string SideAt(Point middle) => middle switch
    {
        { Y: 0 } => "bottom",
        { Y: 3 } => "top",
        { X: 0 } => "left",
        _ => "right",
    };
}
