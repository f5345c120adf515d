using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>
/// The grid of design points, the last parameter varying fastest. Slot 0 of a point's cells is its index and the
/// parameters follow, as in a result row.
/// </summary>
internal sealed class ParameterSpace
{
    public const long MostPoints = 100_000_000;

    private readonly long[] _strides;

    public ParameterSpace(IReadOnlyList<Parameter> parameters)
    {
        Parameters = parameters;
        _strides = new long[parameters.Count];
        for (var i = parameters.Count - 1; i >= 0; i--)
        {
            _strides[i] = Count;
            Count *= parameters[i].Count;
        }
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public long Count { get; } = 1;

    public Parameter InSlot(int slot) => Parameters[slot - 1];

    /// <summary>A point's values. One that is undefined stays empty, and the first such is the fault.</summary>
    public (Bindings Values, StudyException? Fault) Resolve(long point)
    {
        RequirePoint(point);
        var values = new Bindings(new Cell[Parameters.Count + 1]);
        values.Cells[0] = Cell.Of(point);
        StudyException? fault = null;
        for (var i = 0; i < Parameters.Count; i++)
        {
            try
            {
                values.Cells[i + 1] = Parameters[i].ValueAt(point / _strides[i] % Parameters[i].Count, values);
            }
            catch (StudyException undefined)
            {
                fault ??= undefined;
            }
        }

        return (values, fault);
    }

    /// <summary>The point at a position of the order in which these slots vary, the last fastest, and no other does.</summary>
    public long PointAt(long position, IReadOnlyList<int> slots)
    {
        RequirePoint(position);
        long point = 0;
        for (var i = slots.Count - 1; i >= 0; i--)
        {
            (position, var index) = Math.DivRem(position, InSlot(slots[i]).Count);
            point += index * _strides[slots[i] - 1];
        }

        return point;
    }

    public long CountOver(IEnumerable<int> slots) => slots.Aggregate(1L, (count, slot) => count * InSlot(slot).Count);

    private void RequirePoint(long point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, Count);
    }
}
