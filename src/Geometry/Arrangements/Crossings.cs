using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Arrangements;

/// <summary>Finds where two curves cross, or touch within a tolerance.</summary>
/// <remarks>
/// The gap between the curves is followed from one of its extrema to the next. An extremum within the tolerance is one point of
/// contact, however round-off falls there, and a change of sign between two others is one crossing. A point may be found twice.
/// </remarks>
internal static class Crossings
{
    // Two pieces this flat are both graphs over the bisector of their chords.
    private const double Flat = Math.PI / 8;
    private const int SlopeSamples = 6;

    public static List<Point> Between(Curve first, Curve second, double tolerance)
    {
        var found = new List<Point>();
        if (first.IsStraight || second.IsStraight)
        {
            var (line, curve) = first.IsStraight ? (first, second) : (second, first);
            AddOnLine(line, curve, tolerance, found);
            return found;
        }

        var others = Turns.Split(second, Flat).ConvertAll(part => (part.Curve, Bounds: part.Curve.Bounds.Grown(tolerance)));
        foreach (var (_, piece) in Turns.Split(first, Flat))
        {
            var bounds = piece.Bounds;
            foreach (var other in others.Where(other => other.Bounds.Overlaps(bounds)))
            {
                AddOnFlat(piece, other.Curve, tolerance, found);
            }
        }

        return found;
    }

    private static void AddOnLine(Curve line, Curve curve, double tolerance, List<Point> found)
    {
        var normal = (line.End - line.Start).Unit.Perpendicular;
        foreach (var t in Zeros(t => (curve.At(t) - line.Start).Dot(normal), [0, .. curve.Extrema(normal), 1], tolerance))
        {
            var point = curve.At(t);
            if (line.DistanceTo(point) <= tolerance)
            {
                found.Add(point);
            }
        }
    }

    private static void AddOnFlat(Curve first, Curve second, double tolerance, List<Point> found)
    {
        var chord = (first.End - first.Start).Unit;
        var otherChord = (second.End - second.Start).Unit;
        var axis = (chord + (chord.Dot(otherChord) < 0 ? -otherChord : otherChord)).Unit;
        var low = Math.Max(0, Math.Min(Along(second.Start), Along(second.End)));
        var high = Math.Min(Along(first.End), Math.Max(Along(second.Start), Along(second.End)));
        if (!(low <= high + tolerance))
        {
            return;
        }

        var from = Parameter(first, low);
        var to = Parameter(first, high);
        var samples = Enumerable.Range(0, SlopeSamples + 1).Select(i => double.Lerp(from, to, (double)i / SlopeSamples)).ToList();
        List<double> stations = [from];
        if (samples.Exists(t => Math.Abs(Gap(t)) > tolerance))
        {
            var slopes = samples.ConvertAll(Slope);
            for (var i = 1; i <= SlopeSamples; i++)
            {
                if ((slopes[i - 1] < 0) != (slopes[i] < 0))
                {
                    stations.Add(Roots.Between(Slope, samples[i - 1], samples[i]));
                }
            }
        }

        stations.Add(to);
        found.AddRange(Zeros(Gap, stations, tolerance).Select(first.At));

        double Along(Point point) => (point - first.Start).Dot(axis);

        double Parameter(Curve curve, double along) => Roots.Between(t => Along(curve.At(t)) - along, 0, 1);

        double Facing(double t) => Parameter(second, Along(first.At(t)));

        double Gap(double t) => axis.Cross(first.At(t) - second.At(Facing(t)));

        double Slope(double t) => first.Tangent(t).Cross(second.Tangent(Facing(t)));
    }

    /// <summary>The zeros of a function that is monotonic from each station to the next.</summary>
    private static List<double> Zeros(Func<double, double> gap, List<double> stations, double tolerance)
    {
        var zeros = new List<double>();
        var before = 0.0;
        for (var i = 0; i < stations.Count; i++)
        {
            var value = gap(stations[i]);
            if (Math.Abs(value) <= tolerance)
            {
                value = 0;
                zeros.Add(stations[i]);
            }
            else if (before != 0 && (before < 0) != (value < 0))
            {
                zeros.Add(Roots.Between(gap, stations[i - 1], stations[i]));
            }

            before = value;
        }

        return zeros;
    }
}
