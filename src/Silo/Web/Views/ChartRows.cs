using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Web.Views;

/// <summary>The rows that pass a filter, with only the cells that a chart needs, in the order in which it named them.</summary>
internal sealed class ChartRows
{
    private const int GlancedPoints = 20_000;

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

    /// <summary>Whether to read only a sample of the points, for a first look at a large study.</summary>
    public bool IsGlance { get; init; }

    /// <summary>How many points are looked at.</summary>
    public long Points => IsGlance ? Math.Min(GlancedPoints, _revision.Tally.Points) : _revision.Tally.Points;

    public Goal GoalOf(int column, bool maximize) => new(column, maximize, Columns[column]);

    /// <summary>A cell as a place on an axis, where one without a bound comes after every number.</summary>
    public Cell PlaceOf(ResultRow row, int column) =>
        row.Cells[column].IsEmpty && Unbounded.NumberOf(Columns[column], row.Cells[column], !row.Failed) > 0
            ? Cell.Of(Columns[column].UnboundedWords.Label)
            : row.Cells[column];

    /// <param name="pareto">As in "max:a,min:b", for the rows of that front alone.</param>
    public IEnumerable<ResultRow> Read(CancellationToken cancellation, string? pareto = null) =>
        IsGlance ? Glance() : Scan(pareto, cancellation);

    /// <summary>One point drawn from each of equal stretches: an even step could miss most values of a grid.</summary>
    private IEnumerable<ResultRow> Glance()
    {
        var filter = Selection.Parse(_revision.Columns, _where).Query.Filter;
        var (random, all) = (new Random(1), _revision.Tally.Points);
        var points = Enumerable.Range(0, (int)Points).Select(at => random.NextInt64(at * all / Points, (at + 1) * all / Points));
        return RowProbe.Read(_store, _revision, points).Where(row => filter?.Matches(row.Cells) ?? true)
            .Select(row => row with { Cells = [.. Positions.Select(position => row.Cells[position])] });
    }

    private IEnumerable<ResultRow> Scan(string? pareto, CancellationToken cancellation)
    {
        // A text costs more to read than all the rest, so the status is left out where it must be 'ok'.
        int[] status = _revision.Tally is { IsComplete: true, Failed: 0 } ? [] : [_revision.IndexOf(BuiltInColumns.Status.Name)];
        var selection = Selection.Parse(_revision.Columns, _where, pareto: pareto) with
        {
            Columns = [.. Positions, _revision.IndexOf(BuiltInColumns.Point.Name), .. status],
        };
        foreach (var cells in _store.Rows.Select(_revision, selection).Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new ResultRow(
                (long)(cells[Positions.Count].Number ?? 0), "", cells[^1].Text is not (null or "ok"), cells);
        }
    }
}
