using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Sampling;

internal sealed record TableRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>A file's header and the rows below it, whatever its delimiter and whatever stands above.</summary>
internal sealed record TableRows(string Path, string Delimiter, TableRow Header, IReadOnlyList<TableRow> Rows)
{
    /// <summary>NumPy's delimiter. Titles and layups have spaces too, so it is tried last.</summary>
    private const string Spaces = " ";

    private const int MostTitleRows = 100;

    // A single column fits them all, and must not be split at its decimal commas.
    private static readonly string[] Delimiters = [";", "\t", ","];

    public static TableRows Read(NamedFile file, Mentions mentions)
    {
        var text = TextDecoder.Decode(file.Bytes).ReplaceLineEndings("\n");
        if (text.Contains('\0'))
        {
            throw new Origin(file.Path, "").Fault("this is not a text file. Save the sheet as CSV.");
        }

        int Known(TableRow row) =>
            row.Cells.Any(TableNumbers.Resembles) ? 0 : row.Cells.Count(cell => mentions.Has(Heading.Of(cell).Name));
        var spaced = Split(text, Spaces).Take(MostTitleRows).Select(WithUnitsJoined)
            .Where(row => row.Cells.Length > 1 && Known(row) > 0);

        // A comment above the header may name the columns too.
        var (delimiter, header) = Delimiters
            .SelectMany(delimiter => Split(text, delimiter).Take(MostTitleRows).Select(row => (delimiter, row)))
            .Where(candidate => Known(candidate.row) > 0)
            .OrderByDescending(candidate => Known(candidate.row))
            .ThenByDescending(candidate => candidate.row.Cells.Count(mentions.Has))
            .ThenBy(candidate => candidate.row.Line)
            .Concat(spaced.Where(row => 2 * Known(row) > row.Cells.Length).OrderByDescending(Known).Select(row => (Spaces, row)))
            .FirstOrDefault();
        if (header is null)
        {
            throw new Origin($"{file.Path}:1", "").Fault("no row names a parameter that the study uses. " +
                "Start the table with a row of their names alone, separated by commas, semicolons, tabs or spaces.");
        }

        // Files joined end to end repeat their header.
        var rows = Split(text, delimiter, file.Path)
            .Where(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells));
        return new TableRows(file.Path, delimiter, header, [.. rows]);
    }

    public Origin At(TableRow row, string column = "") => new($"{Path}:{row.Line}", column);

    /// <summary>Spaces divide a header such as "T0 [deg] t [mm]" too often.</summary>
    private static TableRow WithUnitsJoined(TableRow row)
    {
        var cells = new List<string>();
        foreach (var cell in row.Cells)
        {
            if (cells.Count > 0 && cell is ['[' or '(', .., ']' or ')'])
            {
                cells[^1] += cell;
            }
            else
            {
                cells.Add(cell);
            }
        }

        return row with { Cells = [.. cells] };
    }

    /// <summary>The rows that are not empty. With a path to blame, a quote that swallows later rows is refused.</summary>
    private static IEnumerable<TableRow> Split(string text, string delimiter, string? path = null)
    {
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == Spaces ? [] : [' '],
            BadDataFound = null,
        });
        for (var line = 1; parser.Read(); line += parser.RawRecord.Count('\n'))
        {
            if (path is not null && parser.RawRecord.AsSpan().TrimEnd().Contains('\n') && parser.RawRecord.Count('"') % 2 == 1)
            {
                throw new Origin($"{path}:{line}", "").Fault("a quote is not closed. Close it, or remove it.");
            }

            var cells = Array.ConvertAll(parser.Record ?? [], cell => cell.Trim().Trim('\uFEFF', '\u200B'));
            if (delimiter == Spaces)
            {
                cells = Array.FindAll(cells, cell => cell is not ("" or "#"));
            }

            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new TableRow(line, cells);
            }
        }
    }
}
