using System.Text;
using PlateSweep.Geometry.Files;
using static PlateSweep.Geometry.Tests.Files.SampleFiles;

namespace PlateSweep.Geometry.Tests.Files;

public class FormatTests
{
    private const string Triangle = "*Node\n1,0,0\n2,2,0\n3,0,1\n*Element,type=S3\n1,1,2,3\n";

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_format_gives_the_same_plate_whatever_the_file_is_called(string name)
    {
        var file = MeshFile.Read("mesh.txt", All[name], _ => null);
        Assert.Equal(3, file.Mesh.Cells.Count);
        Assert.Equal(6, file.Mesh.Vertices.Count);
        Assert.Equal(8, file.Mesh.Edges.Count);
        Assert.Equal(new Box(default, new Point(2, 1)), file.Mesh.Bounds);
        Assert.Equal(2, file.Mesh.Area);
        Assert.Equal(6, file.Length("outline"));
    }

    [Theory]
    [InlineData("old.msh", "root end", 0)]
    [InlineData("new.msh", "7", 0)]
    [InlineData("old-binary.msh", "7", 0)]
    [InlineData("plate.inp", "Root", 0)]
    [InlineData("plate.inp", "Tip", 2)]
    [InlineData("plate.bdf", "7", 0)]
    [InlineData("plate.bdf", "3", 2)]
    [InlineData("old.vtk", "7", 0)]
    [InlineData("new.vtk", "7", 0)]
    [InlineData("plate.obj", "root", 0)]
    public void Sets_name_edges(string name, string set, double x)
    {
        var mesh = MeshFile.Read(name, All[name], _ => null).Mesh;
        var named = Assert.Single(mesh.Edges, edge => edge.Names.Contains(set));
        Assert.Equal(new Point(x, 0.5), named.Curve.At(0.5));
    }

    [Fact]
    public void Encodings_and_line_ends_change_nothing()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (var (name, text) in Texts)
        {
            foreach (var encoding in encodings)
            {
                foreach (var lineEnd in new[] { "\r\n", "\r" })
                {
                    byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", lineEnd))];
                    Assert.Equal(2, MeshFile.Read(name, bytes, _ => null).Mesh.Area);
                }
            }
        }
    }

    /// <summary>A parabola that rises by 0.3 over a unit side adds 0.2 to the unit square.</summary>
    [Theory]
    [InlineData("*Node\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n5,.5,0\n6,1,.5\n7,.5,1.3\n8,0,.5\n*Element,type=S8R\n1,1,4,3,2,8,7,6,5")]
    [InlineData("GRID,1\nGRID,2,,1.\nGRID,3,,1.,1.\nGRID,4,,0.,1.\nGRID,7,,.5,1.3\nCQUAD8,1,1,1,2,3,4\n,7")]
    [InlineData("# vtk DataFile Version 4.2\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 9 float\n0 0 0 1 0 0 1 1 0 0 1 0 .5 0 0 "
        + "1 .5 0 .5 1.3 0 0 .5 0 .5 .5 0\nCELLS 1 10\n9 0 1 2 3 4 5 6 7 8\nCELL_TYPES 1\n70")]
    [InlineData(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n12\n1 0 0 0 2 1 0 0 3 1 1 0 4 0 1 0 5 .3 0 0 6 .6 0 0 7 1 .3 0 8 1 .6 0\n"
        + "9 .6666666666667 1.2666666666667 0 10 .3333333333333 1.2666666666667 0 11 0 .6 0 12 0 .3 0\n$EndNodes\n"
        + "$Elements\n1\n1 39 0 1 2 3 4 5 6 7 8 9 10 11 12\n$EndElements")]
    public void Nodes_inside_a_side_curve_it(string text)
    {
        var mesh = Read("curved", text).Mesh;
        Assert.Equal(1.2, mesh.Area, 1e-11);
        Assert.Single(mesh.Edges, edge => !edge.Curve.IsStraight);
    }

    [Fact]
    public void A_border_between_Gmsh_partitions_belongs_to_no_group()
    {
        // Curve 5 is a part of the side x = 0. Curve 6 is the diagonal, and repeats the group of the surface that it parts.
        var file = Read("a.msh", """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $PartitionedEntities
            2
            1
            9 2
            0 2 2 0
            5 1 1 1 1 0 0 0 0 1 0 1 7 0
            6 2 1 2 1 2 0 0 0 1 1 0 1 7 0
            2 2 1 1 1 0 0 0 1 1 0 0 0
            3 2 1 1 2 0 0 0 1 1 0 0 0
            $EndPartitionedEntities
            $Nodes
            1 4 1 4
            2 2 0 4
            1 2 3 4
            0 0 0 1 0 0 1 1 0 0 1 0
            $EndNodes
            $Elements
            4 4 1 4
            1 5 1 1
            1 4 1
            1 6 1 1
            2 1 3
            2 2 2 1
            3 1 3 4
            2 3 2 1
            4 1 2 3
            $EndElements
            """);
        Assert.Equal(1, file.Length("7"));
        Assert.Empty(file.StraySets);
    }

    [Fact]
    public void Nastran_systems_chain_in_any_order()
    {
        var mesh = Read("a.bdf", """
            CTRIA3,1,1,1,2,3
            GRID,1,,2.,90.,0.
            GRID,2,3,1.,90.,180.
            GRID,3,0,0.,0.,0.
            GRDSET,,2
            CORD2C,2,1,0.,0.,0.,0.,0.,1.
            ,0.,1.,0.
            CORD2R,1,,10.,0.,0.,10.,0.,1.
            ,11.,0.,0.
            CORD1S,3,11,12,13
            GRID,11,1,0.,5.,0.
            GRID,12,1,0.,5.,3.
            GRID,13,1,4.,5.,1.
            """).Mesh;
        Assert.All([new Point(8, 0), new Point(9, 5), default], point => Assert.NotNull(mesh.VertexAt(point)));
    }

    [Fact]
    public void Instances_are_shifted_then_turned_and_join_where_they_meet()
    {
        var file = Read("a.inp", $"""
            *Part, name=Half
            {Triangle}*Nset, nset=Long
            1, 2
            *End Part
            *Assembly, name=All
            *Instance, name=A, part=half
            *End Instance
            *Instance, name=B, part=Half
            -2, -1, 0
            0, 0, 0, 0, 0, 1, 180
            *End Instance
            *Nset, nset=Short, instance=B
            1, 3
            *Nset, nset=Both
            Short, A.1, A.3
            *End Assembly
            """);
        Assert.Equal(2, file.Mesh.Area);
        Assert.Equal(4, file.Mesh.Vertices.Count);
        Assert.Equal(2, file.Length("A.Long"));
        Assert.Equal(2, file.Length("B.Long"));
        Assert.Equal(1, file.Length("Short"));
        Assert.Contains(file.Notes, note => note.Contains("Materials", StringComparison.Ordinal));
    }

    [Fact]
    public void A_system_places_the_nodes_after_it()
    {
        var mesh = Read("a.inp", """
            *System
            5,5,0,5,6,0
            *Node,system=C
            1,2,0
            2,1,90
            *System
            *Node
            3,0,0
            *Element,type=CPS3
            1,1,2,3
            """).Mesh;
        Assert.All([new Point(5, 7), new Point(4, 5), default], point => Assert.NotNull(mesh.VertexAt(point)));
    }

    [Theory]
    [InlineData("*Include, input=parts/rest.inp", Triangle)]
    [InlineData("*Node, input=C:\\work\\parts.inp\n*Element,type=S3\n1,1,2,3", "1,0,0\n2,2,0\n3,0,1")]
    [InlineData("BEGIN BULK\ninclude 'parts/\n  rest.inp'\nCTRIA3,1,1,1,2,3\nENDDATA", "GRID,1\nGRID,2,,2.\nGRID,3,,0.,1.")]
    public void Includes_are_read_from_beside_the_deck_or_refused_by_name(string deck, string included)
    {
        byte[]? Open(string path) => path is "decks/parts/rest.inp" or "decks/parts.inp" ? Bytes(included) : null;
        Assert.Equal(1, MeshFile.Read("decks/a.inp", Bytes(deck), Open).Mesh.Area);
        Assert.Contains("the included file 'parts", Refusal(() => Read("a.inp", deck)));
        Assert.Contains("circle", Refusal(() => MeshFile.Read("a.inp", Bytes(deck), _ => Bytes(deck))));
    }

    [Theory]
    [InlineData("DATASET STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nSPACING 1 3 1\nORIGIN 0 0 0")]
    [InlineData("DATASET RECTILINEAR_GRID\nDIMENSIONS 1 3 2\nX_COORDINATES 1 float\n9\nY_COORDINATES 3 float\n0 .5 2\n"
        + "Z_COORDINATES 2 float\n0 3")]
    [InlineData("DATASET STRUCTURED_GRID\nDIMENSIONS 3 1 2\nPOINTS 6 float\n0 0 0 1 0 0 2 0 0 0 3 0 1 3 0 2 3 0")]
    public void Structured_grids_are_sheets_of_quadrilaterals(string data)
    {
        var mesh = Read("a.vtk", "# vtk DataFile Version 3.0\nt\nASCII\n" + data).Mesh;
        Assert.Equal(new Box(default, new Point(2, 3)), mesh.Bounds);
    }

    [Theory]
    [InlineData("old.msh", "3 3 2 7", "3 4 2 7", ":22: element type 4 is a solid")]
    [InlineData("old.msh", "2 3 6", "2 3 66", ":23: the cell uses node 66")]
    [InlineData("old.msh", "$Nodes\n7", "$Nodes\n2000000000", ":9: a count of 2000000000")]
    [InlineData("old.msh", "2.2 0", "3 0", ":2: Gmsh's format 3")]
    [InlineData("plate.inp", "type=S4R", "type=C3D8R", ":7: C3D8R is a solid")]
    [InlineData("plate.inp", "*Surface", "*Ngen", ":22: *NGEN is not read")]
    [InlineData("plate.inp", "5, 1, 1", "5, 1, one", ":20: expected a number, but found 'one'")]
    [InlineData("plate.bdf", "GRID,6,,", "GRID,6,4,", ":16: coordinate system 4 is not defined")]
    [InlineData("plate.bdf", "GRID,6,", "GRID,5,", ":16: node 5 is given twice")]
    [InlineData("plate.bdf", "ctria3", "ctetra", ":7: CTETRA is a solid")]
    [InlineData("old.vtk", "3 8 5 7", "3 10 5 7", ":10: cell type 10 is a solid")]
    [InlineData("plate.off", "6 3 0", "6 2 0", ":12: more follows")]
    [InlineData("plate.off", "6 3 0", "6 4 0", ":12: the file ends too early")]
    [InlineData("plate.obj", "v 2 1 0", "v 2 1 0.2", "the mesh is not flat")]
    public void A_broken_file_gets_its_line_and_cause(string name, string right, string wrong, string message) =>
        Assert.Contains(message, Refusal(() => Read(name, Texts[name].Replace(right, wrong))));

    [Theory]
    [MemberData(nameof(Names))]
    public void Mangled_input_gives_a_plate_or_a_message(string name)
    {
        var random = new Random(All[name].Length);
        for (var trial = 0; trial < 3000; trial++)
        {
            var bytes = Mangled(All[name], random);
            try
            {
                Assert.True(MeshFile.Read(name, bytes, _ => null, rounding: trial % 2 * 40).Mesh.Area > 0);
            }
            catch (GeometryException fault)
            {
                Assert.StartsWith(name, fault.Message);
            }
        }
    }

    /// <summary>The file after a few random edits, each of which removes some bytes and inserts others.</summary>
    private static byte[] Mangled(byte[] file, Random random)
    {
        string[] awkward =
            ["-1", "0", "2147483647", "99999999999", "-9223372036854775808", "1e308", "nan", ",", "\n", "*", "\"", " ", ".", "9"];
        var bytes = file.ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var from = random.Next(bytes.Count);
            byte[] added = random.Next(4) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => [.. bytes.Skip(from).Take(random.Next(40))],
                _ => Bytes(awkward[random.Next(awkward.Length)]),
            };
            var removed = random.Next(20) == 0 ? bytes.Count / 2 : random.Next(3);
            bytes.RemoveRange(at, Math.Min(bytes.Count - at, removed));
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }
}
