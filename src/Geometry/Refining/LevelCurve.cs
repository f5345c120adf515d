using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Refining;

/// <summary>The zeros of a function that is smooth over one cell, as a line along which to cut that cell.</summary>
/// <param name="Height">About the signed distance from the line. It may be NaN outside the cell.</param>
/// <param name="Along">A direction in which the line never turns back within the cell.</param>
/// <param name="Snap">A cut that would end this near to a vertex is bent to end on it.</param>
internal sealed record LevelCurve(Func<Point, double> Height, Point Along, double Snap)
{
    private const int SamplesOfSide = 8;
    private const int MostSecantSteps = 30;

    /// <summary>Each curve only has to be near enough to the line to find the points of the next.</summary>
    private static readonly int[] Degrees = [2, 4, 8];

    /// <summary>How far a cut may stray from the line, as a share of its length.</summary>
    public double Accuracy { get; init; } = 1e-5;

    /// <summary>A cut that keeps this near to the cell's sides runs along them, and is left out.</summary>
    public double Margin { get; init; }

    /// <summary>Gives the <see cref="Meetings"/> with a side, where sampling might miss some.</summary>
    public Func<Curve, IEnumerable<double>>? Zeros { get; init; }

    public static LevelCurve Straight(Point through, Point direction, double snap) =>
        new(point => direction.Cross(point - through), direction, snap);

    /// <summary>The parameters at which the line meets a side. A side that runs along it is met at its ends.</summary>
    public IEnumerable<double> Meetings(Curve side, double tolerance) => Zeros?.Invoke(side) ?? SampledZeros(side, tolerance);

    /// <summary>The line between two points on it or near it. Null if no simple curve follows it closely enough.</summary>
    public Curve? Between(Point start, Point end)
    {
        var atStart = Height(start);
        var atEnd = Height(end);
        var allowed = Accuracy * start.DistanceTo(end);
        Curve curve = new Line(start, end);
        foreach (var degree in Degrees)
        {
            if (Strays(curve) <= allowed / 100)
            {
                return curve;
            }

            var inner = Enumerable.Range(1, degree - 1).Select(index => OnLine(curve, (double)index / degree)).ToList();
            if (!inner.TrueForAll(point => point.IsFinite))
            {
                return null;
            }

            curve = Bezier.Through([start, .. inner, end]);
        }

        return Strays(curve) <= allowed ? curve : null;

        double Excess(Point point, double parameter) => Height(point) - double.Lerp(atStart, atEnd, parameter);

        double Strays(Curve trial) => Enumerable.Range(0, SamplesOfSide)
            .Select(sample => (sample + 0.5) / SamplesOfSide)
            .Aggregate(0.0, (most, parameter) => Math.Max(most, Math.Abs(Excess(trial.At(parameter), parameter))));

        Point OnLine(Curve trial, double parameter)
        {
            var from = trial.At(parameter);
            var across = trial.Chord * trial.Tangent(parameter).Perpendicular;
            return from + ZeroNearOrigin(share => Excess(from + share * across, parameter)) * across;
        }
    }

    private IEnumerable<double> SampledZeros(Curve side, double tolerance)
    {
        var before = 0.0;
        for (var sample = 0; sample <= SamplesOfSide; sample++)
        {
            var parameter = (double)sample / SamplesOfSide;
            var height = Height(side.At(parameter));
            if (Math.Abs(height) <= tolerance)
            {
                height = 0;
                yield return parameter;
            }
            else if (before * height < 0)
            {
                yield return Roots.Between(t => Height(side.At(t)), parameter - 1.0 / SamplesOfSide, parameter);
            }

            before = height;
        }
    }

    /// <summary>By the secant method. NaN if there is none between −1 and 1.</summary>
    private static double ZeroNearOrigin(Func<double, double> function)
    {
        var before = 1e-6;
        var atBefore = function(before);
        var latest = 0.0;
        for (var step = 0; step < MostSecantSteps && Math.Abs(latest) < 1; step++)
        {
            var value = function(latest);
            if (value == 0 || Math.Abs(latest - before) < 1e-10)
            {
                return latest;
            }

            var next = latest - value * (latest - before) / (value - atBefore);
            before = latest;
            atBefore = value;
            latest = next;
        }

        return double.NaN;
    }
}
