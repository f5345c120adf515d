using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>Lays the places of one side of a map out as cells of equal size.</summary>
internal sealed class MapSide
{
    private const int MostNumberTicks = 12;

    /// <summary>Gaps that differ by less than this factor count as even.</summary>
    private const double EvenGaps = 1.01;

    private readonly Dictionary<Cell, int> _indices = [];

    public MapSide(ChartColumn column, Bins bins)
    {
        var places = bins.Places.ToList();
        foreach (var (index, place) in places.Index())
        {
            _indices[place] = index;
        }

        // A few values, or uneven ones such as 1, 2, 4, 8, read better with their own ticks than on a scale.
        var middles = places.Select(place => place.Number + bins.Width / 2).OfType<double>().ToList();
        var hasTexts = middles.Count < places.Count;
        var isToScale = !hasTexts && places.Count > (bins.Width > 0 ? 1 : MostNumberTicks) && AreEven(middles);
        Spacing = isToScale
            ? new CellSpacing(middles[0], (middles[^1] - middles[0]) / (middles.Count - 1), middles.Count)
            : new CellSpacing(0, 1, places.Count);
        var from = Spacing.First - Spacing.Step / 2;
        var range = new ValueRange(from, from + Spacing.Count * Spacing.Step);
        Axis = new Axis(column.Title, AxisScale.Linear, range.Least, range.Greatest);
        if (!isToScale)
        {
            var labels = places.ConvertAll(ChartText.Value);
            var ticks = column.IsText ? Ticks.Categories(labels) : Ticks.Categories(labels, MostNumberTicks);
            Axis = Axis with { Scale = AxisScale.Categories, Ticks = [.. ticks] };
        }
        else if (range.Span < Ticks.ShortRange && middles.TrueForAll(double.IsInteger))
        {
            Axis = Axis with { Ticks = [.. Ticks.Round(range, leastStep: 1)] };
        }
    }

    public CellSpacing Spacing { get; }

    public Axis Axis { get; }

    /// <summary>The middle of the cell of one of the places.</summary>
    public double PositionOf(Cell place) => Spacing.MiddleOf(_indices[place]);

    /// <summary>Where a value itself lies, if the side is to scale, and else the middle of the cell of its place.</summary>
    public double PositionOf(Cell place, Cell value) =>
        Axis.Scale == AxisScale.Linear && value.Number is { } number ? number : PositionOf(place);

    private static bool AreEven(List<double> numbers)
    {
        var gaps = numbers.Zip(numbers.Skip(1), (lower, upper) => upper - lower).ToList();
        return gaps.Max() < EvenGaps * gaps.Min();
    }
}
