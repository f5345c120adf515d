using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Geometry.Curves;

/// <summary>A smooth, immutable curve over the parameter range [0, 1].</summary>
public abstract class Curve
{
    private protected Curve(Point start, Point end)
    {
        Start = start;
        End = end;
    }

    public Point Start { get; }

    public Point End { get; }

    public virtual bool IsStraight => false;

    public virtual Box Bounds => Box.Around([Start, End, .. AxisExtrema().Select(At)]);

    public virtual double Length => Integrate(t => Derivative(t).Length);

    /// <summary>The total angle, in radians, through which the tangent turns either way.</summary>
    public virtual double Turning
    {
        get
        {
            var total = 0.0;
            var previous = Tangent(0);
            for (var i = 1; i <= Samples; i++)
            {
                var tangent = Tangent((double)i / Samples);
                total += Math.Abs(previous.AngleTo(tangent));
                previous = tangent;
            }

            return total;
        }
    }

    /// <summary>The distance between the two ends.</summary>
    internal double Chord => Start.DistanceTo(End);

    /// <summary>A number of equal steps of the parameter that resolves the curve's shape.</summary>
    private protected abstract int Samples { get; }

    public abstract Point At(double t);

    public abstract Point Derivative(double t);

    /// <summary>
    /// The unit tangent. It is defined also where the derivative vanishes, as at a doubled Bezier control point.
    /// </summary>
    public Point Tangent(double t)
    {
        var derivative = Derivative(t);
        for (var step = 1e-6; derivative == default && step < 1; step *= 10)
        {
            derivative = Derivative(t < 0.5 ? t + step : t - step);
        }

        return derivative == default ? default : derivative.Unit;
    }

    /// <summary>The part between two parameters, which may descend, as a curve of its own.</summary>
    public abstract Curve Part(double from, double to);

    public Curve Reversed() => Part(1, 0);

    /// <summary>The polynomial curve that agrees with this one at the given parameters.</summary>
    public Curve Interpolant(ReadOnlySpan<double> parameters) => IsStraight ? this : Bezier.Interpolate(this, parameters);

    /// <summary>The parameter of the curve's point nearest to the given one.</summary>
    public virtual double Nearest(Point point)
    {
        var best = point.DistanceTo(Start) <= point.DistanceTo(End) ? 0.0 : 1.0;
        var before = Slope(0);
        for (var i = 1; i <= Samples; i++)
        {
            var after = Slope((double)i / Samples);
            if (before <= 0 && after >= 0)
            {
                var t = Roots.Between(Slope, (i - 1.0) / Samples, (double)i / Samples);
                if (point.DistanceTo(At(t)) < point.DistanceTo(At(best)))
                {
                    best = t;
                }
            }

            before = after;
        }

        return best;

        double Slope(double t) => (At(t) - point).Dot(Tangent(t));
    }

    public Point NearestPoint(Point point) => At(Nearest(point));

    public double DistanceTo(Point point) => point.DistanceTo(NearestPoint(point));

    /// <summary>The signed area that the ray from the origin given sweeps as it follows the curve.</summary>
    internal virtual double SweptArea(Point origin) => Integrate(t => (At(t) - origin).Cross(Derivative(t))) / 2;

    /// <summary>The parameters inside (0, 1), ascending, at which the curve turns back along a direction.</summary>
    internal abstract IReadOnlyList<double> Extrema(Point direction);

    /// <summary>The parameters at which the curve turns back along x, and then those at which it does along y.</summary>
    internal IEnumerable<double> AxisExtrema() => Extrema(new Point(1, 0)).Concat(Extrema(new Point(0, 1)));

    internal Curve[] Halves() => [Part(0, 0.5), Part(0.5, 1)];

    /// <summary>This curve with its ends moved onto two points that lie within the tolerance of them.</summary>
    internal abstract Curve WithEnds(Point start, Point end);

    private double Integrate(Func<double, double> function)
    {
        var rule = LineRule.Gauss(Math.Min(2 * Samples + 4, 48));
        var sum = 0.0;
        for (var i = 0; i < rule.Count; i++)
        {
            sum += rule.Weights[i] * function(rule.Points[i]);
        }

        return sum;
    }
}
