using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>Numbers the combinations of values in some columns as they come, up to a limit.</summary>
internal sealed class SeriesIndex(int[] columns, int most)
{
    private readonly List<ResultRow> _firstRows = [];

    /// <summary>The number of a row's combination, from 0. One that is beyond the limit has none.</summary>
    public int? Add(ResultRow row)
    {
        for (var series = 0; series < _firstRows.Count; series++)
        {
            if (Agree(_firstRows[series], row))
            {
                return series;
            }
        }

        if (_firstRows.Count == most)
        {
            return null;
        }

        _firstRows.Add(row);
        return _firstRows.Count - 1;
    }

    private bool Agree(ResultRow one, ResultRow other)
    {
        foreach (var column in columns)
        {
            var first = one.Cells[column];
            var second = other.Cells[column];
            var isEqual = first.Number is { } a && second.Number is { } b ? ParetoFront.AreEqual(a, b) : first == second;
            if (!isEqual)
            {
                return false;
            }
        }

        return true;
    }
}
