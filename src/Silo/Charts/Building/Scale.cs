using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>
/// Gives the values of a column their positions on an axis or a colour bar. Texts stand in the order in which they came, and
/// values without a bound stand beyond the numbers.
/// </summary>
internal sealed class Scale
{
    /// <summary>The share of the range that is left free at each end of an axis.</summary>
    private const double Margin = 0.05;

    /// <summary>The share of the range between the numbers and the values without a bound.</summary>
    private const double UnboundedGap = 0.15;

    private readonly ChartColumn _column;
    private readonly OrderedDictionary<Cell, int> _categories = [];
    private readonly bool _isWhole = true;

    /// <summary>The positions of the least and the greatest number, if there are any.</summary>
    private readonly ValueRange? _numbers;

    private readonly double? _aboveAll;
    private readonly double? _belowAll;

    /// <param name="values">As <see cref="ChartRows.ValueOf"/> gives them.</param>
    /// <param name="isLogarithmic">If it is asked for, all numbers must be positive.</param>
    public Scale(ChartColumn column, IEnumerable<Cell> values, bool isLogarithmic = false)
    {
        _column = column;
        if (column.IsText)
        {
            Kind = AxisScale.Categories;
            var distinct = values.Where(value => !value.IsEmpty).Distinct();
            foreach (var value in distinct.OrderBy(value => value.Number ?? double.PositiveInfinity))
            {
                _categories.Add(value, _categories.Count);
            }

            return;
        }

        var least = double.PositiveInfinity;
        var greatest = double.NegativeInfinity;
        var infinities = new HashSet<double>();
        foreach (var value in values)
        {
            if (value.Number is not { } number)
            {
                continue;
            }

            if (double.IsInfinity(number))
            {
                infinities.Add(number);
                continue;
            }

            least = Math.Min(least, number);
            greatest = Math.Max(greatest, number);
            _isWhole &= double.IsInteger(number);
        }

        var spansDecades = column.Column.Definition.SpansDecades && least > 0 && greatest > 10 * least;
        Kind = isLogarithmic || spansDecades ? AxisScale.Logarithmic : AxisScale.Linear;
        _numbers = least <= greatest ? new ValueRange(PositionOf(least), PositionOf(greatest)) : null;
        var beyond = (_numbers ?? default).Widened().WithMargin(UnboundedGap);
        _aboveAll = infinities.Contains(double.PositiveInfinity) ? beyond.Greatest : null;
        _belowAll = infinities.Contains(double.NegativeInfinity) ? beyond.Least : null;
    }

    public AxisScale Kind { get; }

    /// <summary>From the first position to the last.</summary>
    private ValueRange Extent
    {
        get
        {
            if (Kind == AxisScale.Categories)
            {
                return new ValueRange(0, Math.Max(0, _categories.Count - 1));
            }

            var least = _belowAll ?? _numbers?.Least ?? _aboveAll ?? 0;
            return new ValueRange(least, _aboveAll ?? _numbers?.Greatest ?? least);
        }
    }

    /// <summary>An empty cell has no position.</summary>
    public double? PositionOf(Cell value)
    {
        if (Kind == AxisScale.Categories)
        {
            return _categories.TryGetValue(value, out var index) ? index : null;
        }

        return value.Number switch
        {
            null => null,
            double.PositiveInfinity => _aboveAll,
            double.NegativeInfinity => _belowAll,
            { } number => PositionOf(number),
        };
    }

    /// <summary>An axis with room around the marks at its ends.</summary>
    public Axis ToAxis() => AxisOver(Extent.Widened().WithMargin(Margin), needsTicks: false);

    public Axis ToColorBar() => AxisOver(Extent.Widened(), needsTicks: false);

    /// <summary>An axis that ends at the outermost marks, and has its ticks because renderers draw it by hand.</summary>
    public Axis ToParallelAxis() => AxisOver(Extent.Widened(), needsTicks: true);

    private double PositionOf(double number) => Kind == AxisScale.Logarithmic ? Math.Log10(number) : number;

    private Axis AxisOver(ValueRange range, bool needsTicks)
    {
        var hasUnbounded = _aboveAll is not null || _belowAll is not null;
        var isPlain = Kind == AxisScale.Linear && !hasUnbounded && !(_isWhole && range.Span < Ticks.ShortRange);
        IReadOnlyList<Tick>? ticks = isPlain && !needsTicks ? null : [.. ValueTicks(range), .. UnboundedTicks()];
        return new Axis(_column.Title, Kind, range.Least, range.Greatest, ticks);
    }

    private IEnumerable<Tick> ValueTicks(ValueRange range)
    {
        if (Kind == AxisScale.Categories)
        {
            return Ticks.Categories([.. _categories.Keys.Select(ChartText.Value)]);
        }

        if (_numbers is not { } numbers)
        {
            return [];
        }

        // No number may be written in the gap before the values without a bound.
        var ticked = new ValueRange(
            _belowAll is null ? range.Least : numbers.Least, _aboveAll is null ? range.Greatest : numbers.Greatest);
        var leastStep = _isWhole ? 1 : 0;
        return Kind == AxisScale.Logarithmic ? Ticks.Logarithmic(ticked, leastStep) : Ticks.Round(ticked, leastStep);
    }

    private IEnumerable<Tick> UnboundedTicks()
    {
        var label = _column.Column.UnboundedWords.Label;
        if (_aboveAll is { } above)
        {
            yield return new Tick(above, label);
        }

        if (_belowAll is { } below)
        {
            yield return new Tick(below, $"−{label}");
        }
    }
}
