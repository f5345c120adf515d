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

    // A single column fits any delimiter. The comma comes last, so that such a column is not split at its decimal commas.
    private static readonly string[] Delimiters = [";", "\t", ","];

    public static TableRows Read(NamedFile file, StudyNames names)
    {
        var text = TextDecoder.Decode(file.Bytes).ReplaceLineEndings("\n");
        if (text.Contains('\0'))
        {
            throw new Origin(file.Path, "").Fault("this is not a text file. Save the sheet as CSV.");
        }

        var found = DelimitedHeader(text, names) ?? SpacedHeader(text, names);
        if (found is null)
        {
            throw new Origin($"{file.Path}:1", "").Fault(
                "no row names a parameter that the study uses. " +
                "Start the table with a row of their names alone, separated by commas, semicolons, tabs or spaces.");
        }

        var (delimiter, header, _) = found;

        // Files joined end to end repeat their header.
        var rows = Split(text, delimiter, file.Path)
            .Where(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells));
        return new TableRows(file.Path, delimiter, header, [.. rows]);
    }

    public Origin At(TableRow row, string column = "") => new($"{Path}:{row.Line}", column);

    /// <summary>A comment above the header may name the columns too, so a row whose cells are the bare names wins.</summary>
    private static HeaderCandidate? DelimitedHeader(string text, StudyNames names) => Delimiters
        .SelectMany(delimiter => Split(text, delimiter).Take(MostTitleRows).Select(row => Candidate(delimiter, row, names)))
        .Where(candidate => candidate.KnownNames > 0)
        .OrderByDescending(candidate => candidate.KnownNames)
        .ThenByDescending(candidate => candidate.Row.Cells.Count(names.Has))
        .ThenBy(candidate => candidate.Row.Line)
        .FirstOrDefault();

    /// <summary>Most of its words must be known names, or it may as well be a title.</summary>
    private static HeaderCandidate? SpacedHeader(string text, StudyNames names) => Split(text, Spaces)
        .Take(MostTitleRows)
        .Select(row => Candidate(Spaces, WithUnitsJoined(row), names))
        .Where(candidate => candidate.Row.Cells.Length > 1 && 2 * candidate.KnownNames > candidate.Row.Cells.Length)
        .MaxBy(candidate => candidate.KnownNames);

    private static HeaderCandidate Candidate(string delimiter, TableRow row, StudyNames names)
    {
        var hasNumbers = row.Cells.Any(TableNumbers.Resembles);
        var knownNames = hasNumbers ? 0 : row.Cells.Count(cell => names.Has(ColumnHeading.Of(cell).Name));
        return new HeaderCandidate(delimiter, row, knownNames);
    }

    /// <summary>Splitting a header such as "T0 [deg] t [mm]" at its spaces parts each unit from its name.</summary>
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

    /// <summary>The rows that are not empty. If the file's path is given, a quote that swallows later rows is refused.</summary>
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
        var line = 1;
        while (parser.Read())
        {
            var record = parser.RawRecord;
            if (path is not null && record.AsSpan().TrimEnd().Contains('\n') && record.Count('"') % 2 == 1)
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

            line += record.Count('\n');
        }
    }

    /// <param name="KnownNames">How many of the row's cells name something in the study.</param>
    private sealed record HeaderCandidate(string Delimiter, TableRow Row, int KnownNames);
}
