using System.IO.Compression;
using System.Text;
using PlateSweep.Geometry.Files;
using static PlateSweep.Geometry.Tests.Files.SampleFiles;

namespace PlateSweep.Geometry.Tests.Files;

/// <summary>
/// A rectangle 2 by 1 of a quadrilateral and two triangles, with a line of group 7 on x = 0, in every encoding.
/// </summary>
public class VtuTests
{
    private const int BlockSize = 32;

    private static readonly (string Section, string Name, string Type, double[] Values)[] Arrays =
    [
        ("Points", "Points", "Float32", [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0]),
        ("Cells", "connectivity", "Int64", [0, 1, 4, 3, 1, 2, 5, 1, 4, 5, 0, 3]),
        ("Cells", "offsets", "Int64", [4, 7, 10, 12]),
        ("Cells", "types", "UInt8", [9, 5, 5, 3]),
        ("CellData", "CellEntityIds", "Int64", [0, 0, 0, 7]),
    ];

    public static TheoryData<string, bool, bool> Encodings =>
    [
        ("ascii", false, false),
        .. from format in (string[])["binary", "base64", "raw"]
           from isCompressed in (bool[])[false, true]
           from isWide in (bool[])[false, true]
           select (format, isCompressed, isWide),
    ];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_plate(string format, bool isCompressed, bool isWide)
    {
        var file = MeshFile.Read("mesh.txt", Written(format, isCompressed, isWide), _ => null);
        Assert.Equal(3, file.Mesh.Cells.Count);
        Assert.Equal(2, file.Mesh.Area);
        Assert.Equal(6, file.Length("outline"));
        Assert.Equal(1, file.Length("7"));
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void A_damaged_file_is_read_or_refused_by_name(string format, bool isCompressed, bool isWide)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var bytes = Written(format, isCompressed, isWide);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var damaged = trial % 4 == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
            var fault = Record.Exception(() => MeshFile.Read("mesh.vtu", damaged, _ => null));
            Assert.True(fault is null or GeometryException { Message: ['m', 'e', 's', 'h', ..] }, $"{fault}");
        }
    }

    [Fact]
    public void A_block_whose_damaged_header_asks_for_a_dictionary_is_refused_by_name()
    {
        // A zlib stream starts with 78 9C. With 78 BB it claims a preset dictionary, which .NET reports as a fault of its own.
        var bytes = Written("raw", isCompressed: true, isWide: false);
        bytes[bytes.AsSpan().IndexOf<byte>([0x78, 0x9C]) + 1] = 0xBB;
        Assert.StartsWith("mesh.vtu:4: the array's data is damaged", Refusal(() => MeshFile.Read("mesh.vtu", bytes, _ => null)));
    }

    [Fact]
    public void Pieces_are_joined()
    {
        var text = Encoding.ASCII.GetString(Written("ascii", isCompressed: false, isWide: false));
        var piece = text[text.IndexOf("<Piece", StringComparison.Ordinal)..text.IndexOf("</Unstr", StringComparison.Ordinal)];
        var above = piece.Replace("0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0", "0 1 0 1 1 0 2 1 0 0 2 0 1 2 0 2 2 0");
        var file = Read("mesh.vtu", text.Replace(piece, piece + above));
        Assert.Equal(4, file.Mesh.Area);
        Assert.Equal(8, file.Length("outline"));
        Assert.Equal(2, file.Length("7"));
    }

    [Theory]
    [InlineData("UnstructuredGrid", "PolyData", "holds 'PolyData'")]
    [InlineData("vtkZLib", "vtkLZ4", "Save the mesh with zlib")]
    [InlineData("NumberOfCells='4'", "NumberOfCells='5'", "mesh.vtu:3: the cells of this piece")]
    public void What_is_not_read_is_refused_with_the_way_out(string old, string replacement, string expected)
    {
        var text = Encoding.ASCII.GetString(Written("binary", isCompressed: true, isWide: false));
        Assert.Contains(expected, Refusal(() => Read("mesh.vtu", text.Replace(old, replacement))));
    }

    /// <param name="isWide">Whether it is big-endian, with headers of 64 bits.</param>
    private static byte[] Written(string format, bool isCompressed, bool isWide)
    {
        var xml = new StringBuilder("<?xml version='1.0'?>\n<VTKFile type='UnstructuredGrid'")
            .Append(isWide ? " byte_order='BigEndian' header_type='UInt64'" : "")
            .Append(isCompressed ? " compressor='vtkZLibDataCompressor'" : "")
            .Append(">\n<UnstructuredGrid><Piece NumberOfPoints='6' NumberOfCells='4'>\n");
        var appended = new List<byte>();
        foreach (var section in Arrays.GroupBy(array => array.Section))
        {
            xml.Append('<').Append(section.Key).Append('>');
            foreach (var (_, name, type, values) in section)
            {
                var (header, data) = Packed([.. values.SelectMany(value => BytesOf(value, type, isWide))], isCompressed, isWide);
                var base64 = isCompressed
                    ? Convert.ToBase64String(header) + Convert.ToBase64String(data)
                    : Convert.ToBase64String([.. header, .. data]);
                var rest = format switch
                {
                    "ascii" => $"format='ascii'>{string.Join(' ', values)}",
                    "binary" => $"format='binary'>\n  {base64}\n",
                    _ => $"format='appended' offset='{appended.Count}'>",
                };
                appended.AddRange(format == "raw" ? [.. header, .. data] : Bytes(base64));
                xml.Append("<DataArray type='" + type + "' Name='" + name + "' " + rest + "</DataArray>\n");
            }

            xml.Append("</").Append(section.Key).Append('>');
        }

        xml.Append("</Piece></UnstructuredGrid>");
        return format is "ascii" or "binary"
            ? Bytes($"{xml}</VTKFile>")
            : [.. Bytes($"{xml}<AppendedData encoding='{format}'>\n _"), .. appended, .. Bytes("\n</AppendedData></VTKFile>")];
    }

    private static (byte[] Header, byte[] Data) Packed(byte[] bytes, bool isCompressed, bool isWide)
    {
        var blocks = isCompressed ? bytes.Chunk(BlockSize).Select(Deflated).ToList() : [bytes];
        int[] counts = isCompressed
            ? [blocks.Count, BlockSize, bytes.Length % BlockSize, .. blocks.Select(block => block.Length)]
            : [bytes.Length];
        var header = counts.SelectMany(count => BytesOf(count, isWide ? "Int64" : "Int32", isWide));
        return ([.. header], [.. blocks.SelectMany(block => block)]);
    }

    private static byte[] Deflated(byte[] block)
    {
        using var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(block);
        }

        return packed.ToArray();
    }

    private static IEnumerable<byte> BytesOf(double value, string type, bool isBigEndian)
    {
        byte[] bytes = type switch
        {
            "Float32" => BitConverter.GetBytes((float)value),
            "Int64" => BitConverter.GetBytes((long)value),
            "Int32" => BitConverter.GetBytes((int)value),
            _ => [(byte)value],
        };
        return isBigEndian ? Enumerable.Reverse(bytes) : bytes;
    }
}
