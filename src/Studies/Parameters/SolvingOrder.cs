namespace PlateSweep.Studies.Parameters;

/// <summary>An order of all points in which those that agree in some costly parameters are neighbours. Thread-safe.</summary>
internal sealed class SolvingOrder
{
    /// <summary>A sample or a table is sorted in windows of this many rows, which bounds time and memory.</summary>
    private const int WindowRows = 1 << 14;

    private readonly Window?[] _recent = new Window?[4];
    private readonly ParameterSpace _space;
    private readonly int[] _slots;
    private readonly Func<long, long>[] _choices;

    /// <param name="costly">Groups of swept slots, the costliest to change first.</param>
    public SolvingOrder(ParameterSpace space, params int[][] costly)
    {
        // All joint parameters vary together, and some of them may be cheap to change. So they come last in their group.
        var first = costly.SelectMany(group => group.OrderBy(slot => space.InSlot(slot).IsJoint)).Distinct().ToList();
        _space = space;
        _slots = [.. first.Union(space.Parameters.Select(parameter => parameter.Variable.Slot))];
        _choices = [.. first.Select(slot => space.InSlot(slot).ChoiceAt).OfType<Func<long, long>>()];
    }

    public long PointAt(long position) => _space.PointAt(position, _slots, _choices.Length == 0 ? null : RowAt);

    private long RowAt(long rank)
    {
        var (number, offset) = Math.DivRem(rank, WindowRows);
        ref var window = ref _recent[number % _recent.Length];
        var sorted = Volatile.Read(ref window);
        if (sorted?.Number != number)
        {
            sorted = Sort(number);
            Volatile.Write(ref window, sorted);
        }

        return sorted.Rows[offset];
    }

    private Window Sort(long number)
    {
        var start = (int)number * WindowRows;
        var count = (int)Math.Min(WindowRows, _space.JointCount - start);
        var rows = Enumerable.Range(start, count).OrderBy(row => _choices[0](row));
        foreach (var choice in _choices.Skip(1))
        {
            rows = rows.ThenBy(row => choice(row));
        }

        return new Window(number, [.. rows]);
    }

    private sealed record Window(long Number, int[] Rows);
}
