using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;

namespace PlateSweep.Geometry.Files.Reading;

/// <summary>Reads lines, words and binary numbers from a file that may mix them.</summary>
internal sealed class Scanner(string file, byte[] content)
{
    private const int OpeningBytes = 1 << 16;
    private const char DosEndOfFile = '\u001A';
    private const char NoBreakSpace = '\u00A0';

    private readonly byte[] _bytes = AsUtf8(content);
    private int _at;
    private int _line = 1;
    private bool _hasMetBinary;

    /// <summary>Where the last thing read began.</summary>
    public FilePlace Place { get; private set; } = new(file);

    public bool IsBigEndian { get; set; }

    public int Remaining => _bytes.Length - _at;

    /// <summary>The start of the file, by which its format is told.</summary>
    public string Opening() => Encoding.Latin1.GetString(_bytes, 0, Math.Min(_bytes.Length, OpeningBytes));

    public static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The list grows as values come, so a false count allocates nothing.</summary>
    public static long[] ReadMany(int count, Func<long> read)
    {
        var values = new List<long>(Math.Min(count, 16));
        while (values.Count < count)
        {
            values.Add(read());
        }

        return [.. values];
    }

    /// <summary>The rest of the line, or null at the end of the file.</summary>
    public string? Line()
    {
        if (Remaining == 0)
        {
            return null;
        }

        var text = Take(_bytes.AsSpan(_at).IndexOfAny((byte)'\n', (byte)'\r'));
        _at += _bytes.AsSpan(_at).StartsWith("\r\n"u8) ? 2 : Math.Min(1, Remaining);
        _line++;
        return text;
    }

    /// <summary>The next word on any line, or null at the end of the file.</summary>
    public string? Word()
    {
        for (; Remaining > 0 && _bytes[_at] <= ' '; _at++)
        {
            var endsLine = _bytes[_at] == '\n' || (_bytes[_at] == '\r' && !_bytes.AsSpan(_at).StartsWith("\r\n"u8));
            if (endsLine)
            {
                _line++;
            }
        }

        return Remaining == 0 ? null : Take(_bytes.AsSpan(_at).IndexOfAnyInRange((byte)0, (byte)' '));
    }

    public string RequiredWord() => Word() ?? throw Truncated();

    /// <summary>Passes over the next word if it is this one, in either case.</summary>
    public bool Accept(string word)
    {
        var before = (_at, _line, Place);
        if (word.Equals(Word(), StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        (_at, _line, Place) = before;
        return false;
    }

    public long Integer()
    {
        var word = RequiredWord();
        return Place.Integer(word);
    }

    public double Real()
    {
        var word = RequiredWord();
        return Place.Real(word);
    }

    /// <summary>A signed binary integer of 1, 2, 4 or 8 bytes.</summary>
    public long BinaryInteger(int size)
    {
        _hasMetBinary = true;
        Place = new FilePlace(file, _at, IsByte: true);
        if (size > Remaining)
        {
            throw Truncated();
        }

        Span<byte> padded = stackalloc byte[sizeof(long)];
        _bytes.AsSpan(_at, size).CopyTo(padded);
        if (!IsBigEndian)
        {
            padded[..size].Reverse();
        }

        _at += size;
        return BinaryPrimitives.ReadInt64BigEndian(padded) >> (8 * (sizeof(long) - size));
    }

    public double BinaryReal(int size) => size == sizeof(float)
        ? BitConverter.Int32BitsToSingle((int)BinaryInteger(size))
        : BitConverter.Int64BitsToDouble(BinaryInteger(size));

    /// <summary>A count is believed only if the rest of the file could hold as many things.</summary>
    public int CheckedCount(long count)
    {
        if (count < 0 || count > Remaining)
        {
            throw Place.Fault(
                $"a count of {count} does not fit the rest of the file, which is cut short or damaged. Export it again.");
        }

        return (int)count;
    }

    /// <summary>Reads a count that is written as text.</summary>
    public int Count() => CheckedCount(Integer());

    /// <summary>Passes over a word, or over a binary number of the size given.</summary>
    public void SkipValue(bool isBinary, int size)
    {
        if (isBinary)
        {
            BinaryInteger(size);
        }
        else
        {
            RequiredWord();
        }
    }

    public void SkipPast(string marker)
    {
        var length = _bytes.AsSpan(_at).IndexOf(Encoding.UTF8.GetBytes(marker));
        if (length < 0)
        {
            throw Place.Fault($"no {FilePlace.Quote(marker)} follows, so the file is cut short or damaged. Export it again.");
        }

        _line += _bytes.AsSpan(_at, length).Count((byte)'\n');
        _at += length;
        Word();
    }

    public GeometryException Truncated() => Place.Fault("the file ends too early. Copy or export it again.");

    private string Take(int length)
    {
        Place = new FilePlace(file, _hasMetBinary ? _at : _line, _hasMetBinary);
        var text = _bytes.AsSpan(_at, length < 0 ? Remaining : length);
        _at += text.Length;
        var encoding = Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetString(text).TrimEnd(DosEndOfFile).Replace(NoBreakSpace, ' ');
    }

    /// <summary>The encoding is told by a byte order mark or, without one, by the zeros that UTF-16 gives ASCII text.</summary>
    private static byte[] AsUtf8(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => rest,
        [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.Convert(Encoding.UTF32, Encoding.UTF8, rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, rest),
        [0xFE, 0xFF, .. var rest] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, rest),
        [not 0, 0, not 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes),
        [0, not 0, 0, not 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes),
        _ => bytes,
    };
}
