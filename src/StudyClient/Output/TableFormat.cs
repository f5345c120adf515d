using PlateSweep.Storage.Formats;
using PlateSweep.Studies;
using Spectre.Console;

namespace PlateSweep.StudyClient.Output;

/// <summary>Aligned columns for people: numbers to the right, texts to the left.</summary>
internal static class TableFormat
{
    public const int Gap = 2;

    /// <summary>Writes plain text, of any length and width.</summary>
    public static void Write(Sheet sheet, Stream stream)
    {
        var widths = Widths(sheet);
        using var writer = Terminal.WriterOn(stream);
        string Pad(string text, int at) => IsText(sheet.Columns[at]) ? text.PadRight(widths[at]) : text.PadLeft(widths[at]);
        string[] header = [.. sheet.Columns.Select(column => Terminal.Printable(column.Name))];
        foreach (var row in Texts(sheet).Prepend(header))
        {
            writer.WriteLine(string.Join(new string(' ', Gap), row.Select(Pad)).TrimEnd());
        }
    }

    /// <summary>Draws a table in which long texts wrap. Numbers never do.</summary>
    public static void Draw(Sheet sheet, IAnsiConsole screen, string? highlighted = null)
    {
        var table = new Table().NoBorder();
        foreach (var column in sheet.Columns)
        {
            table.AddColumn(new TableColumn(new Text(Terminal.Printable(column.Name), new Style(decoration: Decoration.Bold)))
            {
                Alignment = IsText(column) ? Justify.Left : Justify.Right,
                NoWrap = !IsText(column),
                Padding = new Padding(0, 0, Gap, 0),
            });
        }

        Text Styled(string text, Column column) => new(text, column.Name == highlighted ? Color.Teal : Style.Plain);
        foreach (var row in Texts(sheet))
        {
            table.AddRow(row.Zip(sheet.Columns, Styled));
        }

        screen.Write(table);
    }

    /// <summary>Draws one row with a line for each cell that is not empty.</summary>
    public static void DrawTransposed(IReadOnlyList<Column> columns, IReadOnlyList<Cell> row, IAnsiConsole screen)
    {
        var grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
        foreach (var (column, cell) in columns.Zip(row).Where(each => !each.Second.IsEmpty))
        {
            var name = new Text(Terminal.Printable(column.Name), new Style(decoration: Decoration.Bold));
            grid.AddRow(name, new Text(DisplayText.Of(cell, column)));
        }

        screen.Write(grid);
    }

    /// <summary>The width that each column needs, in characters.</summary>
    public static int[] Widths(Sheet sheet)
    {
        var widths = sheet.Columns.Select(column => column.Name.Length).ToArray();
        foreach (var row in Texts(sheet))
        {
            for (var position = 0; position < widths.Length; position++)
            {
                widths[position] = Math.Max(widths[position], row[position].Length);
            }
        }

        return widths;
    }

    private static IEnumerable<string[]> Texts(Sheet sheet) =>
        sheet.Rows.Select(row => row.Zip(sheet.Columns, DisplayText.Of).ToArray());

    private static bool IsText(Column column) => column.Kind == ColumnKind.Text;
}
