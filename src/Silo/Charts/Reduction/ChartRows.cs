using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>Rows with only the cells that a chart needs. A column is known here by its index among those.</summary>
/// <param name="positions">Where the columns stand among all of the study's.</param>
internal sealed class ChartRows(RowSource source, IReadOnlyList<int> positions)
{
    public RowSource Source => source;

    public IReadOnlyList<int> Positions => positions;

    public IReadOnlyList<Column> Columns { get; } = [.. positions.Select(position => source.Columns[position])];

    public IEnumerable<ResultRow> Read() => source.Read(positions);

    public Goal GoalOf(int column, bool maximize) => new(column, maximize, Columns[column]);

    /// <summary>A row's cell, which holds an infinite number if it has no bound.</summary>
    public Cell ValueOf(ResultRow row, int column)
    {
        var cell = row.Cells[column];
        return cell.IsEmpty && Unbounded.NumberOf(Columns[column], cell, !row.Failed) is { } infinity ? Cell.Of(infinity) : cell;
    }

    public bool HasValue(ResultRow row, int column) => !ValueOf(row, column).IsEmpty;

    public bool IsUnbounded(ResultRow row, int column) => ValueOf(row, column).Number is { } number && double.IsInfinity(number);

    /// <summary>A cell as <see cref="Bins"/> takes it: one without a bound is a text, and so follows every number.</summary>
    public Cell PlaceOf(ResultRow row, int column)
    {
        var cell = ValueOf(row, column);
        return cell.Number is double.PositiveInfinity ? Cell.Of(Columns[column].UnboundedWords.Label) : cell;
    }
}
