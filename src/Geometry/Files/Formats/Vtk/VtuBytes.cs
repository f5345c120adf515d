namespace PlateSweep.Geometry.Files.Formats.Vtk;

/// <summary>The bytes of one binary array of an XML VTK file, taken a few at a time from raw data or from base64.</summary>
internal sealed class VtuBytes(ReadOnlyMemory<byte> source, bool isBase64)
{
    private readonly Queue<byte> _decoded = new();
    private int _position;

    /// <exception cref="EndOfStreamException">Too few bytes are left.</exception>
    /// <exception cref="FormatException">The text is not base64.</exception>
    public byte[] Take(int count) => isBase64 ? TakeDecoded(count) : TakeRaw(count).ToArray();

    private ReadOnlySpan<byte> TakeRaw(int count)
    {
        if (count > source.Length - _position)
        {
            throw new EndOfStreamException();
        }

        var bytes = source.Span.Slice(_position, count);
        _position += count;
        return bytes;
    }

    private byte[] TakeDecoded(int count)
    {
        while (_decoded.Count < count)
        {
            DecodeGroup();
        }

        var bytes = new byte[count];
        for (var i = 0; i < count; i++)
        {
            bytes[i] = _decoded.Dequeue();
        }

        return bytes;
    }

    /// <summary>Decodes four characters. A header may be encoded apart from its data, so any group may hold padding.</summary>
    private void DecodeGroup()
    {
        Span<char> group = stackalloc char[4];
        for (var i = 0; i < group.Length; i++)
        {
            do
            {
                group[i] = (char)TakeRaw(1)[0];
            }
            while (char.IsWhiteSpace(group[i]));
        }

        Span<byte> bytes = stackalloc byte[3];
        if (!Convert.TryFromBase64Chars(group, bytes, out var length))
        {
            throw new FormatException();
        }

        foreach (var value in bytes[..length])
        {
            _decoded.Enqueue(value);
        }
    }
}
