using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Sampling;

/// <summary>Reads a table of design points, one to a row, as a spreadsheet or a script saved it.</summary>
internal static class PointTable
{
    /// <param name="units">The study's unit system, if it names one.</param>
    public static List<TableColumn> Read(NamedFile file, StudyNames names, string? units, ICollection<string> warnings)
    {
        var written = TableRows.Read(file, names);
        var headings = Array.ConvertAll(written.Header.Cells, ColumnHeading.Of);
        var header = written.Header with { Cells = Array.ConvertAll(headings, heading => heading.Name) };
        var table = written with { Header = header };
        var origin = table.At(header);
        RequireShape(table);

        var results = header.Cells.Where(names.IsResult).ToList();
        if (results.Count > 0)
        {
            warnings.Add(origin.Describe(
                $"the study fills these columns itself, so the table's are left out: {string.Join(", ", results)}. " +
                "To keep one as a label, rename it."));
        }

        var named = Enumerable.Range(0, header.Cells.Length)
            .Where(column => header[column].Length > 0 && !names.IsResult(header[column]))
            .ToList();
        var used = named.FindAll(column => names.Has(header[column]));
        foreach (var heading in used.Select(column => headings[column]))
        {
            if (!names.Converts(heading.Name) && heading.UnitWarning(units) is { } warning)
            {
                warnings.Add(origin.Describe(warning));
            }
        }

        var numbers = new TableNumbers(table, table.Rows.SelectMany(row => used.Select(column => row[column])));
        var columns = new List<TableColumn>();
        foreach (var column in named)
        {
            var name = names.Spell(header[column], origin);
            if (columns.Exists(earlier => earlier.Name == name))
            {
                throw origin.Fault($"two columns are named {Hints.Quote(name)}. Remove or rename one.");
            }

            if (used.Contains(column))
            {
                columns.Add(new TableColumn(name, origin, Values(table, column, numbers)));
            }
            else
            {
                warnings.Add(origin.Describe($"the study does not use the column {Hints.Quote(name)}, so it is only a label."));
                columns.Add(new TableColumn(name, origin, Texts(table, column)));
            }
        }

        if (TextDecoder.Guess(file.Path, file.Bytes) is { } guess)
        {
            warnings.Add(guess);
        }

        return columns;
    }

    private static void RequireShape(TableRows table)
    {
        if (table.Rows.Count == 0)
        {
            throw table.At(table.Header).Fault("there is no row below this header. Add a row for each point.");
        }

        foreach (var row in table.Rows)
        {
            // A first column without a name numbers the rows, as data frames write them.
            for (var column = 1; column < row.Cells.Length; column++)
            {
                if (row[column].Length > 0 && table.Header[column].Length == 0)
                {
                    throw table.At(row).Fault(
                        $"{Hints.Quote(row[column])} stands in column {column + 1}, which has no name in line " +
                        $"{table.Header.Line}. Name the column, or quote a value that has the separator in it.");
                }
            }
        }
    }

    private static Cell[] Texts(TableRows table, int column) =>
        [.. table.Rows.Select(row => Cell.Of(SpreadsheetGuard.Remove(row[column])))];

    private static Cell[] Values(TableRows table, int column, TableNumbers numbers)
    {
        var name = table.Header[column];
        if (table.Rows.FirstOrDefault(row => row[column].Length == 0) is { } gap)
        {
            throw table.At(gap, name).Fault("the cell is empty. Give it a value, or remove the row.");
        }

        if (table.Rows.FirstOrDefault(row => TableNumbers.Resembles(row[column])) is not { } numeric)
        {
            return Texts(table, column);
        }

        if (table.Rows.FirstOrDefault(row => !TableNumbers.Resembles(row[column])) is { } odd)
        {
            throw table.At(odd, name).Fault(
                $"{Hints.Quote(odd[column])} is no number, but line {numeric.Line} has one in this column. " +
                "Write a plain number, or remove the row.");
        }

        return [.. table.Rows.Select(row => Cell.Of(numbers.Read(row[column], () => table.At(row, name))))];
    }
}
