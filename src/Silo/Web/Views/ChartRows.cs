using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>The rows that pass a filter, with only the cells that a chart needs, in the order in which it named them.</summary>
internal sealed class ChartRows
{
    private readonly Store _store;
    private readonly Revision _revision;
    private readonly string? _where;

    /// <exception cref="StudyException">There is no such column.</exception>
    public ChartRows(Store store, Revision revision, string? where, IEnumerable<string> names)
    {
        (_store, _revision, _where) = (store, revision, where);
        Positions = [.. names.SelectMany(name => Selection.Parse(revision.Columns, columns: name).Columns ?? [])];
        Columns = [.. Positions.Select(position => revision.Columns[position])];
    }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Of the columns, among all of the study's.</summary>
    public IReadOnlyList<int> Positions { get; }

    public Goal GoalOf(int column, bool maximize) => new(column, maximize, Columns[column].IsUnboundedWhenEmpty());

    /// <summary>A cell as a place on an axis, where straight fibres come after every radius.</summary>
    public Cell PlaceOf(ResultRow row, int column) =>
        row.Cells[column] is var cell && cell.IsEmpty && !row.Failed && Columns[column].IsUnboundedWhenEmpty()
            ? Cell.Of("straight") : cell;

    /// <param name="pareto">As in "max:a,min:b", for the rows of that front alone.</param>
    public IEnumerable<ResultRow> Read(CancellationToken cancellation, string? pareto = null)
    {
        // A text costs more to read than all the rest, so the status is left out where it must be 'ok'.
        int[] status = _revision.Tally is { IsComplete: true, Failed: 0 } ? [] : [_revision.IndexOf("status")];
        var selection = Selection.Parse(_revision.Columns, _where, pareto: pareto) with
        {
            Columns = [.. Positions, _revision.IndexOf("point"), .. status],
        };
        foreach (var cells in _store.Rows.Select(_revision, selection).Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new ResultRow(
                (long)(cells[Positions.Count].Number ?? 0), "", cells[^1].Text is not (null or "ok"), cells);
        }
    }
}
