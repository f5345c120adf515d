using System.Text;
using PlateSweep.Geometry.Files;

namespace PlateSweep.Geometry.Tests.Files;

/// <summary>
/// One plate in every format: 2 by 1, of a square and two triangles, one of them clockwise. Its side x = 0 is a set.
/// </summary>
internal static class SampleFiles
{
    public static readonly Dictionary<string, string> Texts = new()
    {
        ["old.msh"] = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 7 "root end"
            $EndPhysicalNames
            $Nodes
            7
            1 0 0 0
            2 1 0 0
            3 2 0 0
            4 0 1 0
            5 1 1 0
            6 2 1 0
            90 5 5 5
            $EndNodes
            $Elements
            5
            1 15 2 0 1 1
            2 1 2 7 4 4 1
            3 3 2 7 1 1 2 5 4
            4 2 2 7 1 2 3 6
            5 2 2 7 1 2 5 6
            $EndElements
            """,
        ["new.msh"] = """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $Comments
            $Nodes follow
            $EndComments
            $Entities
            0 1 1 0
            4 0 0 0 0 1 0 1 -7 0
            1 0 0 0 2 1 0 0 1 4
            $EndEntities
            $Nodes
            2 6 1 6
            1 4 1 2
            1
            4
            0 0 0 0
            0 1 0 1
            2 1 0 4
            2
            3
            5
            6
            1 0 0
            2 0 0
            1 1 0
            2 1 0
            $EndNodes
            $Elements
            3 4 1 4
            1 4 1 1
            1 4 1
            2 1 3 1
            2 1 2 5 4
            2 1 2 2
            3 2 3 6
            4 2 5 6
            $EndElements
            """,
        ["plate.inp"] = """
            *Heading
            a plate, with sets before their members
            *Nset, nset=Root, generate
            1, 4, 3
            *Elset, elset=ROOT
            1,
            *Element,
              type=S4R, elset=Square
            1, 1, 2,
               5, 4
            *ELEMENT, TYPE=s3
            2, 2, 3, 6
            ** a comment
            3, 2, 5, 6
            *Node,
            1
            2, 1.
            3, 2.d0, 0, 0
            4, , 1
            5, 1, 1
            6, 20.e-1, +1
            *Surface, name=Tip
            2, E2
            """,
        ["plate.bdf"] = """
            SOL 101
            CEND
            SET 3 = 3,
                6
            BEGIN BULK
            CQUAD4         1       1       1       2       5       4
            ctria3,2,1,2,3,6 $ free
            CTRIA3→3→1→2→5→6
            *G3                   0.
            GRID           1
            GRID           2        1000.-3 0.      0.
            GRID*                  3                           .2D+1              0.*G3
            GRID*                  4                              0.              1.
            *                     0.
            GRID           5        1.0000001.0000000.000000
            GRID,6,,.02+2,1.,0.
            SET1,7,1,,,,,,,+
            +,4,THRU,4
            ENDDATA
            """.Replace('→', '\t'),
        ["old.vtk"] = """
            # vtk DataFile Version 2.0

            ASCII
            DATASET UNSTRUCTURED_GRID
            POINTS 6 float
            0 0 0 1 0 0 2 0 0
            0 1 0 1 1 0 2 1 0
            CELLS 4 16
            2 0 3
            4 0 1 3 4
            3 1 2 5
            3 1 4 5
            CELL_TYPES 4
            3 8 5 7
            CELL_DATA 4
            SCALARS CellEntityIds int 1
            LOOKUP_TABLE default
            7 -1 -1 -1
            """,
        ["new.vtk"] = """
            # vtk DataFile Version 5.1
            polygons
            ASCII
            DATASET POLYDATA
            FIELD FieldData 1
            TIME 1 1 double
            0
            POINTS 6 float
            0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0
            METADATA
            INFORMATION 0

            LINES 2 2
            OFFSETS vtktypeint64
            0 2
            CONNECTIVITY vtktypeint64
            0 3
            POLYGONS 2 4
            OFFSETS vtktypeint64
            0 4
            CONNECTIVITY vtktypeint64
            0 1 4 3
            TRIANGLE_STRIPS 2 4
            OFFSETS vtktypeint64
            0 4
            CONNECTIVITY vtktypeint64
            2 1 5 4
            CELL_DATA 3
            FIELD FieldData 1
            gmsh:physical 1 3 int
            7 0 0
            """,
        ["plate.off"] = "OFF\n# counts\n6 3 0\n0 0 0\n1 0 0\n2 0 0\n0 1 0\n1 1 0\n2 1 0\n4 0 1 4 3 255 0 0\n3 1 2 5\n3 1 4 5\n",
        ["plate.obj"] =
            "v 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 0\nv 2 1 0\nf 1/1/1 2//1 \\\n5 4\nf -5 -4 -1\nf 2 5 6\ng root\nl 1 4\n",
    };

    public static Dictionary<string, byte[]> All { get; } =
        new(Texts.Select(text => KeyValuePair.Create(text.Key, Bytes(text.Value))))
        {
            ["old-binary.msh"] = Binary(
                isBigEndian: false,
                "$MeshFormat\n2.2 1 8\n", 1, "\n$EndMeshFormat\n",
                "$Nodes\n6\n",
                1, 0.0, 0.0, 0.0, 2, 1.0, 0.0, 0.0, 3, 2.0, 0.0, 0.0,
                4, 0.0, 1.0, 0.0, 5, 1.0, 1.0, 0.0, 6, 2.0, 1.0, 0.0,
                "\n$EndNodes\n$Elements\n4\n",
                1, 1, 1, 1, 7, 1, 4,
                3, 1, 0, 2, 1, 2, 5, 4,
                2, 2, 0, 3, 2, 3, 6, 4, 2, 5, 6,
                "\n$EndElements\n"),
            ["new-binary.msh"] = Binary(
                isBigEndian: true,
                "$MeshFormat\n4.1 1 8\n", 1, "\n$EndMeshFormat\n",
                "$Nodes\n", 1L, 6L, 1L, 6L,
                2, 1, 0, 6L, 1L, 2L, 3L, 4L, 5L, 6L,
                0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 2.0, 0.0, 0.0,
                0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 2.0, 1.0, 0.0,
                "\n$EndNodes\n$Elements\n", 2L, 3L, 1L, 3L,
                2, 1, 3, 1L, 1L, 1L, 2L, 5L, 4L,
                2, 1, 2, 2L, 2L, 2L, 3L, 6L, 3L, 2L, 5L, 6L,
                "\n$EndElements\n"),
            ["binary.vtk"] = Binary(
                isBigEndian: true,
                "# vtk DataFile Version 5.1\nt\nBINARY\nDATASET UNSTRUCTURED_GRID\n",
                "POINTS 6 float\n", 0f, 0f, 0f, 1f, 0f, 0f, 2f, 0f, 0f, 0f, 1f, 0f, 1f, 1f, 0f, 2f, 1f, 0f,
                "\nCELLS 4 10\nOFFSETS vtktypeint64\n", 0L, 4L, 7L, 10L,
                "\nCONNECTIVITY vtktypeint32\n", 0, 1, 4, 3, 1, 2, 5, 1, 4, 5,
                "\nCELL_TYPES 3\n", 9, 5, 5, "\n"),
        };

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static MeshFile Read(string name, string text, double rounding = 0) =>
        MeshFile.Read(name, Bytes(text), _ => null, rounding);

    public static double Length(this MeshFile file, string name) => Meshing.MeshAudit.Length(file.Mesh, name);

    /// <summary>The message with which a file is refused.</summary>
    public static string Refusal(Func<MeshFile> read) => Assert.Throws<GeometryException>(read).Message;

    private static byte[] Binary(bool isBigEndian, params object[] parts) =>
        [.. parts.SelectMany(part => BytesOf(part, isBigEndian))];

    private static IEnumerable<byte> BytesOf(object part, bool isBigEndian)
    {
        var bytes = part switch
        {
            int whole => BitConverter.GetBytes(whole),
            long size => BitConverter.GetBytes(size),
            float single => BitConverter.GetBytes(single),
            double real => BitConverter.GetBytes(real),
            _ => Bytes($"{part}"),
        };
        return part is not string && isBigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(bytes) : bytes;
    }
}
