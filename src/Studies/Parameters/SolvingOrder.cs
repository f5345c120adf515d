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
        // The joint parameters take the turn of their first, and bring cheap ones along: so they end their group.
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
        var rows = Enumerable.Range(start, (int)Math.Min(WindowRows, _space.JointCount - start))
            .OrderBy(row => _choices[0](row));
        return new Window(number, [.. _choices.Skip(1).Aggregate(rows, (sorted, choice) => sorted.ThenBy(row => choice(row)))]);
    }

    private sealed record Window(long Number, int[] Rows);
}
