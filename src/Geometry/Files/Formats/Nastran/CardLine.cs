using System.Text;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>One line of bulk data in small, large or free fields: a head, its data, and the mark of its continuation.</summary>
internal sealed class CardLine
{
    public const int SmallFields = 8;
    private const int SmallWidth = 8;
    private const int DataEnd = 72;
    private const int LineEnd = 80;

    public CardLine(string text, FilePlace place)
    {
        Place = place;
        if (text.IndexOf(',') is >= 0 and < DataEnd)
        {
            var fields = text.Split(',', StringSplitOptions.TrimEntries);
            Head = fields[0];
            var isMarked = fields.Length == FieldsPerLine + 2 && !StartsAsNumber(fields[^1]);
            Fields = isMarked ? fields[1..^1] : fields[1..];
            Mark = isMarked ? fields[^1] : "";
            return;
        }

        var columns = Untabbed(text).PadRight(LineEnd);
        Head = columns[..SmallWidth].Trim();
        Mark = columns[DataEnd..LineEnd].Trim();
        var fieldWidth = (DataEnd - SmallWidth) / FieldsPerLine;
        Fields = [.. columns[SmallWidth..DataEnd].Chunk(fieldWidth).Select(field => new string(field).Trim())];
    }

    public string Head { get; }

    public string[] Fields { get; }

    public string Mark { get; }

    public FilePlace Place { get; }

    /// <summary>The number of data fields on a full line.</summary>
    public int FieldsPerLine => Head.StartsWith('*') || Head.EndsWith('*') ? SmallFields / 2 : SmallFields;

    public bool IsContinuation => Head is [] or ['+' or '*', ..];

    public CardLine? Next { get; set; }

    private static bool StartsAsNumber(string field) => field is [(>= '0' and <= '9') or '-' or '.', ..];

    private static string Untabbed(string text)
    {
        var columns = new StringBuilder();
        foreach (var character in text.TakeWhile(_ => columns.Length < LineEnd))
        {
            if (character == '\t')
            {
                columns.Append(' ', SmallWidth - columns.Length % SmallWidth);
            }
            else
            {
                columns.Append(character);
            }
        }

        return columns.ToString();
    }
}
