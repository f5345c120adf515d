using System.Globalization;

namespace PlateSweep.Studies.Parameters;

/// <summary>Evenly spaced values, worked out in decimal where that is exact, so that three steps of 0.1 are 0.3.</summary>
internal static class RangeValues
{
    // A smaller value can be multiplied by an index without overflowing a decimal.
    private const double LargestDecimal = 1e18;

    public static double Between(double from, double to, long index, long intervals)
    {
        if (index == 0)
        {
            return from;
        }

        if (index == intervals)
        {
            return to;
        }

        return AsDecimal(from) is { } start && AsDecimal(to) is { } end
            ? AsDouble(start + (end - start) * index / intervals)
            : from + (to / intervals - from / intervals) * index;
    }

    public static double After(double from, double step, long index) =>
        AsDecimal(from) is { } start && AsDecimal(step) is { } stride ? AsDouble(start + stride * index) : from + step * index;

    private static decimal? AsDecimal(double value) =>
        Math.Abs(value) < LargestDecimal && AsDouble((decimal)value) == value ? (decimal)value : null;

    // The cast does not always give the nearest double.
    private static double AsDouble(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
