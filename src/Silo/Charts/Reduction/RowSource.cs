using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>The stored rows that pass a filter, or a sample of them for a preview of a large study.</summary>
internal sealed class RowSource(RowStore stored, Revision revision, string? where, CancellationToken cancellation = default)
{
    private const int PreviewPoints = 20_000;

    /// <summary>The store in which a preview looks its points up.</summary>
    private Store? _previewed;

    public IReadOnlyList<Column> Columns => revision.Columns;

    public string? Where => where;

    public bool IsPreview => _previewed is not null;

    /// <summary>How many points are looked at, whether or not they have rows yet.</summary>
    public long Points => IsPreview ? Math.Min(PreviewPoints, revision.Tally.Points) : revision.Tally.Points;

    public static RowSource Preview(Store store, Revision revision, string? where) =>
        new(store.Rows, revision, where) { _previewed = store };

    /// <summary>The rows in the order of their points. Their cells begin with those at these positions.</summary>
    /// <param name="pareto">As in "max:a,min:b", for the rows of that front alone. A preview ignores it.</param>
    public IEnumerable<ResultRow> Read(IReadOnlyList<int> positions, string? pareto = null) =>
        _previewed is { } store ? Sample(store, positions) : Scan(positions, pareto);

    /// <summary>Draws one point from each of equal stretches, since an even step could miss most values of a grid.</summary>
    private IEnumerable<ResultRow> Sample(Store store, IReadOnlyList<int> positions)
    {
        var filter = Selection.Parse(Columns, where).Query.Filter;
        var random = new Random(1);
        var all = revision.Tally.Points;
        var points = Enumerable.Range(0, (int)Points).Select(at => random.NextInt64(at * all / Points, (at + 1) * all / Points));
        return RowProbe.Read(store, revision, points)
            .Where(row => filter?.Matches(row.Cells) ?? true)
            .Select(row => row with { Cells = [.. positions.Select(position => row.Cells[position])] });
    }

    private IEnumerable<ResultRow> Scan(IReadOnlyList<int> positions, string? pareto)
    {
        // A text costs more to read than all the rest, so the status is left out where it must be 'ok'.
        var mayHaveFailed = revision.Tally is not { IsComplete: true, Failed: 0 };
        List<int> columns = [.. positions, revision.IndexOf(BuiltInColumns.Point.Name)];
        if (mayHaveFailed)
        {
            columns.Add(revision.IndexOf(BuiltInColumns.Status.Name));
        }

        var selection = Selection.Parse(Columns, where, pareto: pareto) with { Columns = columns };
        foreach (var cells in stored.Select(revision, selection).Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            var point = (long)(cells[positions.Count].Number ?? 0);
            yield return new ResultRow(point, Hash: "", Failed: mayHaveFailed && cells[^1].Text != "ok", cells);
        }
    }
}
