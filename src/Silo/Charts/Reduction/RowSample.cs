using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>
/// The rows that were added, or a sample of them that includes the least and the greatest of each column. Whether a point is
/// drawn depends on its index alone, so that the picture holds still while rows come in.
/// </summary>
internal sealed class RowSample
{
    private readonly int _size;
    private readonly Goal[] _ends;
    private readonly (double Merit, ResultRow? Row)[] _extremes;
    private readonly PriorityQueue<ResultRow, ulong> _drawn = new();

    public RowSample(ChartRows rows, int size)
    {
        var columns = Enumerable.Range(0, rows.Columns.Count);
        var mayBeUnbounded = columns.Where(column => rows.Columns[column].IsUnboundedWhenEmpty());
        _size = size;
        _ends =
        [
            .. columns.Select(column => new Goal(column, Maximize: false)),
            .. columns.Select(column => new Goal(column, Maximize: true)),
            .. mayBeUnbounded.Select(column => rows.GoalOf(column, maximize: true)),
        ];
        _extremes = new (double, ResultRow?)[_ends.Length];
    }

    /// <summary>The number of rows that were added.</summary>
    public long Total { get; private set; }

    /// <summary>Takes items at even steps from the first to the last, or all if there are no more than so many.</summary>
    public static List<T> Evenly<T>(IReadOnlyList<T> items, int most)
    {
        var taken = Math.Min(most, items.Count);
        return [.. Enumerable.Range(0, taken).Select(step => items[(int)(step * (items.Count - 1L) / Math.Max(1, taken - 1))])];
    }

    public void Add(ResultRow row)
    {
        Total++;
        if (Total <= _size)
        {
            _drawn.Enqueue(row, Priority(row.Point));
        }
        else
        {
            _drawn.EnqueueDequeue(row, Priority(row.Point));
        }

        for (var end = 0; end < _ends.Length; end++)
        {
            if (_ends[end].MeritOf(row) is { } merit && (_extremes[end].Row is null || merit > _extremes[end].Merit))
            {
                _extremes[end] = (merit, row);
            }
        }
    }

    /// <summary>The sample in the order of its points.</summary>
    public List<ResultRow> ToList()
    {
        var drawn = _drawn.UnorderedItems.Select(item => item.Element);
        var extremes = _extremes.Select(end => end.Row).OfType<ResultRow>();
        return [.. drawn.Concat(extremes).DistinctBy(row => row.Point).OrderBy(row => row.Point)];
    }

    /// <summary>Scrambles an index, so that the sample does not fall in step with a grid.</summary>
    private static ulong Priority(long point)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        var bits = (ulong)(point + 1) * GoldenRatio;
        bits = (bits ^ (bits >> 32)) * GoldenRatio;
        return (bits ^ (bits >> 29)) * GoldenRatio;
    }
}
