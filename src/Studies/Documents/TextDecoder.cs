using System.Text;
using System.Text.Unicode;

namespace PlateSweep.Studies.Documents;

/// <summary>Turns a user's file into text, however an editor saved it.</summary>
internal static class TextDecoder
{
    /// <summary>A warning if the bytes are no kind of Unicode, so that their code page can only be guessed.</summary>
    public static string? Guess(string fileName, byte[] bytes) =>
        bytes is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]) && Unmarked(bytes).IsSingleByte
            ? $"{fileName}: the file is not UTF-8, so it was read as Windows-1252. If a sign looks wrong, save it as UTF-8."
            : null;

    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Unmarked(bytes), detectEncodingFromByteOrderMarks: true);

        // Text pasted from a web page or a word processor brings spaces that YAML does not count as such.
        return reader.ReadToEnd().Replace('\u00A0', ' ').Replace('\u202F', ' ').TrimEnd('\u001A');
    }

    /// <summary>
    /// The encoding of a file without a byte-order mark. Like YAML, this takes the first character to be ASCII.
    /// </summary>
    private static Encoding Unmarked(byte[] bytes) => bytes switch
    {
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
    };
}
