using System.Buffers;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Formats;

/// <summary>Comma-separated values at full precision, in which no text can act as a spreadsheet formula.</summary>
public static class CsvFormat
{
    // Spreadsheets in some countries split at semicolons.
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Sheet sheet, Stream stream)
    {
        var writer = Sheet.WriterOn(stream);
        writer.WriteLine(string.Join(',', sheet.Columns.Select(column => Field(column.Name))));
        foreach (var row in sheet.Rows)
        {
            writer.WriteLine(string.Join(',', row.Select(Field)));
        }

        writer.Flush();
    }

    private static string Field(Cell cell) => cell.Text is { } text ? Field(text) : cell.ToString();

    private static string Field(string text)
    {
        var inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(Separators) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
