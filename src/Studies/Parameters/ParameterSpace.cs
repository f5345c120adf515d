using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>
/// The grid of design points, the last axis varying fastest. Each parameter is an axis, except that all joint parameters share
/// the axis of the first of them. Slot 0 of a point's cells is its index and the parameters follow, as in a result row.
/// </summary>
internal sealed class ParameterSpace
{
    public const long MostPoints = 100_000_000;

    private readonly long[] _strides;
    private readonly Parameter? _firstJoint;

    public ParameterSpace(IReadOnlyList<Parameter> parameters)
    {
        Parameters = parameters;
        Swept = [.. parameters.Where(parameter => parameter.IsSwept)];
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

    /// <summary>The parameters whose values make a point.</summary>
    public IReadOnlyList<Parameter> Swept { get; }

    public long Count { get; } = 1;

    /// <summary>The rows of the sample or table.</summary>
    public long JointCount => _firstJoint?.Count ?? 1;

    public Parameter InSlot(int slot) => Parameters[slot - 1];

    /// <summary>The point with this index in the grid.</summary>
    public DesignPoint Listed(long index)
    {
        RequirePoint(index);
        return Resolve(index, (parameter, earlier) =>
            parameter.ValueAt(index / _strides[parameter.Variable.Slot - 1] % parameter.Count, earlier));
    }

    /// <summary>The point with these values, which need not be in the grid or within its ranges.</summary>
    /// <param name="number">Any number for the point's row.</param>
    /// <param name="sweptValues">One for each of <see cref="Swept"/>, in that order.</param>
    public DesignPoint WithValues(long number, IReadOnlyList<Cell> sweptValues)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sweptValues.Count, Swept.Count);
        var bySlot = new Cell[Parameters.Count + 1];
        foreach (var (parameter, value) in Swept.Zip(sweptValues))
        {
            var variable = parameter.Variable;
            var fits = value.Number is { } given
                ? variable.MayBeNumber && double.IsFinite(given)
                : variable.MayBeText && !value.IsEmpty;
            if (!fits)
            {
                throw new ArgumentException($"The parameter {variable.Name} cannot be '{value}'.", nameof(sweptValues));
            }

            bySlot[variable.Slot] = value;
        }

        return Resolve(number, (parameter, earlier) =>
            parameter.IsSwept ? bySlot[parameter.Variable.Slot] : parameter.ValueAt(0, earlier));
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
            var index = position % axis.Count;
            position /= axis.Count;
            if (axis.IsJoint && rowAt is not null)
            {
                index = rowAt(index);
            }

            point += index * _strides[axes[i] - 1];
        }

        return point;
    }

    /// <summary>The number of combinations of the values in these slots.</summary>
    public long CountOver(IEnumerable<int> slots) => Axes(slots).Aggregate(1L, (count, axis) => count * InSlot(axis).Count);

    /// <param name="valueOf">Gives a parameter's value from those of the earlier ones.</param>
    private DesignPoint Resolve(long number, Func<Parameter, Bindings, Cell> valueOf)
    {
        var values = new Bindings(new Cell[Parameters.Count + 1]);
        values.Cells[0] = Cell.Of(number);
        StudyException? fault = null;
        for (var slot = 1; slot <= Parameters.Count; slot++)
        {
            try
            {
                values.Cells[slot] = valueOf(InSlot(slot), values);
            }
            catch (StudyException undefined)
            {
                fault ??= undefined;
            }
        }

        return new DesignPoint(number, values, fault);
    }

    private IEnumerable<int> Axes(IEnumerable<int> slots) => slots.Select(AxisOf).Distinct();

    private int AxisOf(int slot) => InSlot(slot).IsJoint && _firstJoint is { } first ? first.Variable.Slot : slot;

    private void RequirePoint(long point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, Count);
    }
}
