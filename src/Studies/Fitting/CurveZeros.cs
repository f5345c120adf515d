using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>Finds all places along a curve at which a smooth term is zero, however close together they are.</summary>
internal static class CurveZeros
{
    private const int MostStations = 10_000;
    private const int SamplesOfCurve = 8;
    private const double ShortestStretch = 1e-12;

    /// <summary>
    /// The parameters, ascending, at which the term crosses or touches zero. A curve along the zeros meets them at its ends.
    /// </summary>
    /// <param name="noise">Values up to this size are zero.</param>
    /// <param name="snap">So are values up to this size at the ends, which then stand for the zeros next to them.</param>
    /// <exception cref="TooIntricateException">The zeros are too many, or cannot be told from values near zero.</exception>
    public static List<double> Of(Term term, Stretch whole, double noise, double snap)
    {
        double Value(double parameter) => term.At(whole.Curve.At(parameter));
        double Slope(double parameter) =>
            Enclosure.Of(term, Box.Around(whole.Curve.At(parameter))).Gradient.Dot(whole.Curve.Derivative(parameter));

        // Intervals would need thousands of stretches to show that one curve follows another.
        var samples = Enumerable.Range(0, SamplesOfCurve + 1).Select(i => whole.At((double)i / SamplesOfCurve));
        if (!whole.Curve.IsStraight && noise > 0 && samples.All(parameter => Math.Abs(Value(parameter)) <= snap))
        {
            return [whole.From, whole.To];
        }

        List<double> stations = [whole.From];
        AddStations(term, whole, noise, stations);
        var values = stations.ConvertAll(Value);
        var first = values.FindIndex(value => !(Math.Abs(value) <= snap));
        var last = values.FindLastIndex(value => !(Math.Abs(value) <= snap));
        List<double> zeros = first == 0 ? [] : [whole.From];
        var before = first;
        for (var after = first + 1; after <= last; after++)
        {
            if (Math.Abs(values[after]) <= noise)
            {
                continue;
            }

            var crosses = (values[before] > 0) != (values[after] > 0);
            if (crosses || after > before + 1)
            {
                zeros.Add(Roots.Between(crosses ? Value : Slope, stations[before], stations[after]));
            }

            before = after;
        }

        return last == values.Count - 1 ? zeros : [.. zeros, whole.To];
    }

    /// <summary>Adds the ends of stretches on each of which the term is never zero, always zero, or monotone.</summary>
    private static void AddStations(Term term, Stretch stretch, double noise, List<double> stations)
    {
        var enclosure = Enclosure.Of(term, stretch.Bounds);
        var (least, most) = stretch.Velocities;
        var slope = enclosure.SlopeX * new Interval(least.X, most.X) + enclosure.SlopeY * new Interval(least.Y, most.Y);
        var reach = (stretch.To - stretch.From) / 2;
        var byMeanValue = term.At(stretch.Curve.At(stretch.Halfway)) + slope * new Interval(-reach, reach);
        var size = byMeanValue.Clamped(enclosure.Value).Abs();
        if (size.Low > noise || size.High <= noise || !slope.Straddles(0) || reach < ShortestStretch)
        {
            stations.Add(stations.Count < MostStations ? stretch.To : throw TooIntricateException.TooManyLines());
            return;
        }

        var (first, second) = stretch.Halves();
        AddStations(term, first, noise, stations);
        AddStations(term, second, noise, stations);
    }
}
