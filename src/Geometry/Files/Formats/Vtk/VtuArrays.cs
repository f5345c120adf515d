using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Vtk;

/// <summary>Decodes the DataArray elements of one XML VTK file.</summary>
/// <remarks>
/// Binary data starts with its length in bytes. Compressed data starts with the number of blocks, the full size of a block and of
/// the last one, and each block's compressed size.
/// </remarks>
/// <param name="appended">What follows the underscore in AppendedData.</param>
internal sealed class VtuArrays(XElement root, ReadOnlyMemory<byte> appended, Func<XElement, FilePlace> placeOf)
{
    /// <summary>Of all arrays together, unpacked. A few compressed bytes can claim any amount.</summary>
    private const long MostBytes = 256 << 20;

    private readonly bool _isBigEndian = (string?)root.Attribute("byte_order") == "BigEndian";
    private readonly int _headerSize = (string?)root.Attribute("header_type") == "UInt64" ? 8 : 4;
    private readonly string _compressor = (string?)root.Attribute("compressor") ?? "";
    private long _unpacked;

    public double[] Read(XElement array)
    {
        var place = placeOf(array);
        var format = (string?)array.Attribute("format") ?? "ascii";
        var text = string.Concat(array.Nodes().OfType<XText>().Select(node => node.Value));
        if (format == "ascii")
        {
            return Array.ConvertAll(Scanner.Words(text), place.Real);
        }

        try
        {
            var source = format == "appended"
                ? Appended(array, place)
                : new VtuBytes(Encoding.ASCII.GetBytes(text), isBase64: true);
            var bytes = _compressor.Length == 0 ? source.Take(Length(source, place)) : Inflated(source, place);
            return Numbers(bytes, (string?)array.Attribute("type") ?? "", place);
        }
        catch (Exception fault) when (fault is FormatException or InvalidDataException or IOException)
        {
            throw place.Fault("the array's data is damaged or cut short. Export the mesh again.");
        }
    }

    private VtuBytes Appended(XElement array, FilePlace place)
    {
        var offset = place.Integer((string?)array.Attribute("offset") ?? "");
        if (offset < 0 || offset > appended.Length)
        {
            throw new EndOfStreamException();
        }

        var isRaw = (string?)root.Element("AppendedData")?.Attribute("encoding") == "raw";
        return new VtuBytes(appended[(int)offset..], isBase64: !isRaw);
    }

    /// <summary>Reads one number of an array's header.</summary>
    private int Length(VtuBytes source, FilePlace place)
    {
        var length = Numbers(source.Take(_headerSize), $"UInt{8 * _headerSize}", place)[0];
        return length <= MostBytes ? (int)length : throw new InvalidDataException();
    }

    private byte[] Inflated(VtuBytes source, FilePlace place)
    {
        if (_compressor != "vtkZLibDataCompressor")
        {
            throw place.Fault(
                $"the compressor {FilePlace.Quote(_compressor)} is not read. Save the mesh with zlib, or with none.");
        }

        var blocks = Length(source, place);
        var fullSize = Length(source, place);
        var lastSize = Length(source, place);
        var packedSizes = new List<int>();
        while (packedSizes.Count < blocks)
        {
            packedSizes.Add(Length(source, place));
        }

        // A last size of 0 means that the last block is full too.
        var lastBlock = lastSize > 0 ? lastSize : fullSize;
        var total = blocks == 0 ? 0 : (blocks - 1L) * fullSize + lastBlock;
        _unpacked += total;
        if (_unpacked > MostBytes)
        {
            throw place.Fault($"the arrays unpack to more than {MostBytes >> 20} MB. Use a coarser mesh, and a higher order.");
        }

        var bytes = new byte[total];
        foreach (var (block, packedSize) in packedSizes.Index())
        {
            using var stream = new ZLibStream(new MemoryStream(source.Take(packedSize)), CompressionMode.Decompress);
            var start = block * fullSize;
            stream.ReadExactly(bytes, start, block == blocks - 1 ? bytes.Length - start : fullSize);
        }

        return bytes;
    }

    private double[] Numbers(byte[] bytes, string type, FilePlace place)
    {
        (int Size, Func<ReadOnlySpan<byte>, double> Read) kind = type switch
        {
            "Int8" => (1, value => (sbyte)value[0]),
            "UInt8" => (1, value => value[0]),
            "Int16" => (2, value => BinaryPrimitives.ReadInt16LittleEndian(value)),
            "UInt16" => (2, value => BinaryPrimitives.ReadUInt16LittleEndian(value)),
            "Int32" => (4, value => BinaryPrimitives.ReadInt32LittleEndian(value)),
            "UInt32" => (4, value => BinaryPrimitives.ReadUInt32LittleEndian(value)),
            "Int64" => (8, value => BinaryPrimitives.ReadInt64LittleEndian(value)),
            "UInt64" => (8, value => BinaryPrimitives.ReadUInt64LittleEndian(value)),
            "Float32" => (4, value => BinaryPrimitives.ReadSingleLittleEndian(value)),
            "Float64" => (8, BinaryPrimitives.ReadDoubleLittleEndian),
            _ => throw place.Unexpected(type, "a type such as Float64 or Int32"),
        };
        var numbers = new double[Math.Min(bytes.Length / kind.Size, MostBytes / sizeof(double))];
        for (var index = 0; index < numbers.Length; index++)
        {
            var value = bytes.AsSpan(index * kind.Size, kind.Size);
            if (_isBigEndian)
            {
                value.Reverse();
            }

            numbers[index] = kind.Read(value);
        }

        return numbers;
    }
}
