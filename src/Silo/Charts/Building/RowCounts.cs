using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>Counts what becomes of a chart's rows, so that every chart accounts for them in the same words.</summary>
internal sealed class RowCounts(ChartRows rows)
{
    private const int LongestFilter = 60;

    private readonly bool[] _hasUnbounded = new bool[rows.Columns.Count];
    private long _unbounded;

    /// <summary>The rows that were not passed on.</summary>
    private long _skipped;

    /// <summary>The rows that were passed on though they lack a value, as a colour.</summary>
    private long _lacking;

    /// <summary>The number of rows that were read.</summary>
    public long Total { get; private set; }

    /// <summary>The number of rows that have their values, but for which a limit leaves no room.</summary>
    public long LeftOut { get; set; }

    public static Note SampleNote(int drawn) => new($"A sample of {drawn:N0} is drawn, with the extremes of each column.");

    /// <summary>Reads all rows, and passes on those that have the values that the chart needs.</summary>
    /// <param name="scaled">The number of columns, from the first, that the chart puts on an axis or a colour bar.</param>
    public IEnumerable<ResultRow> Read(int scaled, Func<ResultRow, bool> hasValues)
    {
        foreach (var row in rows.Read())
        {
            Total++;
            if (!hasValues(row))
            {
                _skipped++;
                continue;
            }

            CountEmptyCells(row, scaled);
            yield return row;
        }
    }

    /// <exception cref="EmptyChartException">No row was passed on.</exception>
    public void RequireAny(params IEnumerable<ChartColumn> needed)
    {
        if (Total == 0)
        {
            throw new EmptyChartException(rows.Source.Where is null
                ? "There are no rows to draw yet."
                : "No row passes the filter. Loosen it, or clear it.");
        }

        if (Total == _skipped + LeftOut)
        {
            var names = string.Join(" and ", needed.Select(column => column.Name).Distinct());
            throw new EmptyChartException(
                $"No row of {Total:N0} has values of {names} that this chart can draw. "
                + "Choose other columns, or look for failed points in the study's status.");
        }
    }

    public Note ToNote()
    {
        var filter = rows.Source.Where is { } where ? $" where {ChartText.Shortened(where, LongestFilter)}" : "";
        List<string> parts = [ChartText.Counted(Total, "point") + filter];
        if (_unbounded > 0)
        {
            var meanings = rows.Columns.Where((_, index) => _hasUnbounded[index]).Select(column => column.UnboundedWords.Meaning);
            parts.Add($"{_unbounded:N0} with {string.Join(" or ", meanings.Distinct())} not shown to scale");
        }

        if (_skipped + _lacking > 0)
        {
            parts.Add($"{_skipped + _lacking:N0} without a value");
        }

        if (LeftOut > 0)
        {
            parts.Add($"{LeftOut:N0} left out for lack of room");
        }

        return new Note($"{string.Join("; ", parts)}.");
    }

    private void CountEmptyCells(ResultRow row, int scaled)
    {
        var isUnbounded = false;
        var isLacking = false;
        for (var column = 0; column < scaled; column++)
        {
            if (!row.Cells[column].IsEmpty)
            {
                continue;
            }

            if (rows.IsUnbounded(row, column))
            {
                _hasUnbounded[column] = true;
                isUnbounded = true;
            }
            else
            {
                isLacking = true;
            }
        }

        _unbounded += isUnbounded ? 1 : 0;
        _lacking += isLacking ? 1 : 0;
    }
}
