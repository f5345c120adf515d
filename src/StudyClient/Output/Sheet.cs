using PlateSweep.Studies;

namespace PlateSweep.StudyClient.Output;

/// <summary>Rows to print. They may be too many for memory, and may be gone through more than once.</summary>
internal sealed record Sheet(IReadOnlyList<Column> Columns, IEnumerable<IReadOnlyList<Cell>> Rows)
{
    /// <summary>The sheet with only the columns at these positions.</summary>
    public Sheet Narrow(IReadOnlyList<int> positions) => new(
        [.. positions.Select(position => Columns[position])],
        Rows.Select(row => positions.Select(position => row[position]).ToArray()));

    public IEnumerable<string[]> Texts() => Rows.Select(row => row.Zip(Columns, Wording.Of).ToArray());

    /// <summary>The letters that each column needs in a table.</summary>
    public int[] Widths()
    {
        var widths = Columns.Select(column => column.Name.Length).ToArray();
        foreach (var row in Texts())
        {
            for (var position = 0; position < widths.Length; position++)
            {
                widths[position] = Math.Max(widths[position], row[position].Length);
            }
        }

        return widths;
    }
}
