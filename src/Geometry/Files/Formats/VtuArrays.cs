using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml.Linq;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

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
            var take = format == "appended" ? Appended(array, place) : FromBase64(System.Text.Encoding.ASCII.GetBytes(text));
            var bytes = _compressor.Length == 0 ? take(Length(take, place)) : Inflated(take, place);
            return Numbers(bytes, (string?)array.Attribute("type") ?? "", place);
        }
        catch (Exception fault) when (fault is FormatException or InvalidDataException or EndOfStreamException)
        {
            throw place.Fault("the array's data is damaged or cut short. Export the mesh again.");
        }
    }

    /// <summary>A header may be encoded apart from its data, so padding may stand in the middle.</summary>
    private static Func<int, byte[]> FromBase64(ReadOnlyMemory<byte> text)
    {
        var decoded = new Queue<byte>();
        var position = 0;
        return count =>
        {
            Span<char> group = stackalloc char[4];
            Span<byte> bytes = stackalloc byte[3];
            while (decoded.Count < count)
            {
                for (var filled = 0; filled < group.Length; position++)
                {
                    group[filled] = position < text.Length ? (char)text.Span[position] : throw new EndOfStreamException();
                    filled += char.IsWhiteSpace(group[filled]) ? 0 : 1;
                }

                foreach (var value in Convert.TryFromBase64Chars(group, bytes, out var length)
                    ? bytes[..length]
                    : throw new FormatException())
                {
                    decoded.Enqueue(value);
                }
            }

            return [.. Enumerable.Range(0, count).Select(_ => decoded.Dequeue())];
        };
    }

    private static Func<int, byte[]> FromRaw(ReadOnlyMemory<byte> rest) => count =>
    {
        var bytes = count <= rest.Length ? rest[..count].ToArray() : throw new EndOfStreamException();
        rest = rest[count..];
        return bytes;
    };

    /// <summary>A function that gives the array's next bytes.</summary>
    private Func<int, byte[]> Appended(XElement array, FilePlace place)
    {
        var offset = place.Whole((string?)array.Attribute("offset") ?? "");
        var rest = offset >= 0 && offset <= appended.Length ? appended[(int)offset..] : throw new EndOfStreamException();
        return (string?)root.Element("AppendedData")?.Attribute("encoding") == "raw" ? FromRaw(rest) : FromBase64(rest);
    }

    private int Length(Func<int, byte[]> take, FilePlace place) =>
        Numbers(take(_headerSize), $"UInt{8 * _headerSize}", place)[0] is <= MostBytes and var length
            ? (int)length
            : throw new InvalidDataException();

    private byte[] Inflated(Func<int, byte[]> take, FilePlace place)
    {
        if (_compressor != "vtkZLibDataCompressor")
        {
            throw place.Fault(
                $"the compressor {FilePlace.Quote(_compressor)} is not read. Save the mesh with zlib, or with none.");
        }

        var blocks = Length(take, place);
        var fullSize = Length(take, place);
        var lastSize = Length(take, place);
        var packedSizes = new List<int>();
        while (packedSizes.Count < blocks)
        {
            packedSizes.Add(Length(take, place));
        }

        var total = blocks == 0 ? 0 : (blocks - 1L) * fullSize + (lastSize > 0 ? lastSize : fullSize);
        if ((_unpacked += total) > MostBytes)
        {
            throw place.Fault($"the arrays unpack to more than {MostBytes >> 20} MB. Use a coarser mesh, and a higher order.");
        }

        var bytes = new byte[total];
        foreach (var (block, packedSize) in packedSizes.Index())
        {
            using var stream = new ZLibStream(new MemoryStream(take(packedSize)), CompressionMode.Decompress);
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
