using System.Buffers;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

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
            // Readers skip a blank line, so a row's only cell is quoted if it is blank.
            var line = string.Join(',', row.Select(Field));
            writer.WriteLine(string.IsNullOrWhiteSpace(line) && row.Count == 1 ? $"\"{line}\"" : line);
        }

        writer.Flush();
    }

    private static string Field(Cell cell) => cell.Text is { } text ? Field(text) : cell.ToString();

    private static string Field(string text)
    {
        var inert = SpreadsheetGuard.Add(text);
        return inert.AsSpan().ContainsAny(Separators) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
