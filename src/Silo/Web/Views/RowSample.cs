using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

internal sealed record SampledRow(long Point, IReadOnlyList<object?> Cells);

/// <summary>
/// Solved rows, or a sample of them that includes the least and the greatest of each column. A point's lot depends on its
/// index alone, so that the picture holds still while rows come in.
/// </summary>
/// <param name="Total">How many there are to choose from.</param>
/// <param name="FrontTotal">How many are on the Pareto front of all of them.</param>
internal sealed record RowSample(IReadOnlyList<SampledRow> Rows, long Total, IReadOnlyList<SampledRow> Front, int FrontTotal)
{
    public static RowSample Of(ChartRows rows, int most, CancellationToken cancellation)
    {
        var shown = Enumerable.Range(0, rows.Columns.Count);
        Goal[] ends =
        [
            .. shown.Select(column => new Goal(column, Maximize: false)),
            .. shown.Select(column => new Goal(column, Maximize: true)),
            .. shown.Where(column => rows.Columns[column].IsUnboundedWhenEmpty())
                .Select(column => rows.GoalOf(column, maximize: true)),
        ];
        var extremes = new (double Merit, ResultRow? Row)[ends.Length];
        var drawn = new PriorityQueue<ResultRow, ulong>();
        long total = 0;
        foreach (var row in rows.Read(cancellation).Where(row => !row.Failed))
        {
            if (++total <= most)
            {
                drawn.Enqueue(row, Lot(row.Point));
            }
            else
            {
                drawn.EnqueueDequeue(row, Lot(row.Point));
            }

            for (var end = 0; end < ends.Length; end++)
            {
                if (ends[end].MeritOf(row) is { } merit && (extremes[end].Row is null || merit > extremes[end].Merit))
                {
                    extremes[end] = (merit, row);
                }
            }
        }

        var kept = drawn.UnorderedItems.Select(item => item.Element).Concat(extremes.Select(end => end.Row).OfType<ResultRow>())
            .DistinctBy(row => row.Point).OrderBy(row => row.Point);
        return new RowSample([.. kept.Select(row => Cut(rows, row))], total, [], 0);
    }

    /// <summary>Adds a Pareto front in the order of the first column. A long one is thinned evenly, and keeps its ends.</summary>
    public RowSample WithFront(ChartRows rows, IReadOnlyList<ResultRow> front, int most)
    {
        var (ordered, taken) = (front.OrderBy(rows.GoalOf(0, maximize: true).MeritOf).ToList(), Math.Min(most, front.Count));
        var picked = Enumerable.Range(0, taken)
            .Select(step => ordered[(int)(step * (front.Count - 1L) / Math.Max(1, taken - 1))]);
        return this with { Front = [.. picked.Select(row => Cut(rows, row))], FrontTotal = front.Count };
    }

    private static SampledRow Cut(ChartRows rows, ResultRow row) =>
        new(row.Point, [.. row.Cells.Take(rows.Columns.Count).Select(Wire.Of)]);

    /// <summary>Scrambles an index, so that the sample does not fall in step with a grid.</summary>
    private static ulong Lot(long point)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        var lot = (ulong)(point + 1) * GoldenRatio;
        lot = (lot ^ (lot >> 32)) * GoldenRatio;
        return (lot ^ (lot >> 29)) * GoldenRatio;
    }
}
