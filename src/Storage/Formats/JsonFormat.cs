using System.Text.Encodings.Web;
using System.Text.Json;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Formats;

/// <summary>An array with one object on each line, at full precision.</summary>
public static class JsonFormat
{
    // The default would write a layup's ± and angle brackets as escapes, which only helps inside HTML.
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    public static void Write(Sheet sheet, Stream stream)
    {
        var keys = sheet.Columns.Select(column => $"{Quote(column.Name)}: ").ToList();
        var writer = Sheet.WriterOn(stream);
        var separator = "\n";
        writer.Write('[');
        foreach (var row in sheet.Rows)
        {
            writer.Write($"{separator}  {{{string.Join(", ", keys.Zip(row, (key, cell) => key + Value(cell)))}}}");
            separator = ",\n";
        }

        writer.WriteLine("\n]");
        writer.Flush();
    }

    private static string Value(Cell cell) => cell switch
    {
        { Text: { } text } => Quote(text),
        { Number: { } number } when double.IsFinite(number) => cell.ToString(),
        _ => "null",
    };

    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, Encoder)}\"";
}
