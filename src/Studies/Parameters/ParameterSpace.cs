using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>
/// The grid of design points, the last axis varying fastest. Each parameter is an axis, except that the joint ones share that
/// of their first. Slot 0 of a point's cells is its index and the parameters follow, as in a result row.
/// </summary>
internal sealed class ParameterSpace
{
    public const long MostPoints = 100_000_000;

    private readonly long[] _strides;
    private readonly Parameter? _firstJoint;

    public ParameterSpace(IReadOnlyList<Parameter> parameters)
    {
        Parameters = parameters;
        _firstJoint = parameters.FirstOrDefault(parameter => parameter.IsJoint);
        var strides = new long[parameters.Count + 1];
        foreach (var axis in Axes(Enumerable.Range(1, parameters.Count)).Reverse())
        {
            strides[axis] = Count;
            Count *= InSlot(axis).Count;
        }

        _strides = [.. Enumerable.Range(1, parameters.Count).Select(slot => strides[AxisOf(slot)])];
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public long Count { get; } = 1;

    /// <summary>The rows of the sample or table.</summary>
    public long JointCount => _firstJoint?.Count ?? 1;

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
    /// <param name="rowAt">The order of the joint parameters' rows, if not their own.</param>
    public long PointAt(long position, IReadOnlyList<int> slots, Func<long, long>? rowAt = null)
    {
        RequirePoint(position);
        var axes = _firstJoint is null ? slots : [.. Axes(slots)];
        long point = 0;
        for (var i = axes.Count - 1; i >= 0; i--)
        {
            var axis = InSlot(axes[i]);
            (position, var index) = Math.DivRem(position, axis.Count);
            point += (axis.IsJoint && rowAt is not null ? rowAt(index) : index) * _strides[axes[i] - 1];
        }

        return point;
    }

    public long CountOver(IEnumerable<int> slots) => Axes(slots).Aggregate(1L, (count, axis) => count * InSlot(axis).Count);

    private IEnumerable<int> Axes(IEnumerable<int> slots) => slots.Select(AxisOf).Distinct();

    private int AxisOf(int slot) => InSlot(slot).IsJoint && _firstJoint is { } first ? first.Variable.Slot : slot;

    private void RequirePoint(long point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, Count);
    }
}
