using System.Text;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>One line of bulk data in small, large or free fields: a head, its data, and the mark of its continuation.</summary>
internal sealed class CardLine
{
    public const int SmallFields = 8;
    private const int SmallWidth = 8, DataEnd = 72, LineEnd = 80;

    public CardLine(string text, FilePlace place)
    {
        Place = place;
        if (text.IndexOf(',') is >= 0 and < DataEnd)
        {
            var fields = text.Split(',', StringSplitOptions.TrimEntries);
            Head = fields[0];
            var isMarked = fields.Length == Width + 2 && fields[^1] is [] or [not ((>= '0' and <= '9') or '-' or '.'), ..];
            (Fields, Mark) = isMarked ? (fields[1..^1], fields[^1]) : (fields[1..], "");
            return;
        }

        var columns = Untabbed(text).PadRight(LineEnd);
        (Head, Mark) = (columns[..SmallWidth].Trim(), columns[DataEnd..LineEnd].Trim());
        Fields = [.. columns[SmallWidth..DataEnd].Chunk((DataEnd - SmallWidth) / Width)
            .Select(field => new string(field).Trim())];
    }

    public string Head { get; }

    public string[] Fields { get; }

    public string Mark { get; }

    public FilePlace Place { get; }

    /// <summary>The number of data fields on a full line.</summary>
    public int Width => Head.StartsWith('*') || Head.EndsWith('*') ? SmallFields / 2 : SmallFields;

    public bool IsContinuation => Head is [] or ['+' or '*', ..];

    public CardLine? Next { get; set; }

    private static string Untabbed(string text)
    {
        var columns = new StringBuilder();
        foreach (var character in text.TakeWhile(_ => columns.Length < LineEnd))
        {
            _ = character == '\t' ? columns.Append(' ', SmallWidth - columns.Length % SmallWidth) : columns.Append(character);
        }

        return columns.ToString();
    }
}
