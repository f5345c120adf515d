namespace PlateSweep.Geometry.Curves;

/// <summary>A polynomial curve of any degree, given by its control points.</summary>
public sealed class Bezier : Curve
{
    // Control points less the start, so that a small curve far from the origin keeps the digits of its derivative.
    private readonly Point[] _offsets;
    private readonly Point[] _velocities;

    /// <param name="controls">All control points, the two ends included.</param>
    public Bezier(IReadOnlyList<Point> controls)
        : this(controls[0], controls[^1], [.. controls.Select(control => control - controls[0])])
    {
    }

    private Bezier(Point start, Point end, Point[] offsets)
        : base(start, end)
    {
        _offsets = offsets;
        _velocities = [.. offsets.Skip(1).Zip(offsets, (next, previous) => (offsets.Length - 1) * (next - previous))];
    }

    private protected override int Samples => 4 * _offsets.Length;

    public override Point At(double t) => t == 1 ? End : Start + Blossom(_offsets, t, t, 0);

    public override Point Derivative(double t) => Blossom(_velocities, t, t, 0);

    public override Curve Part(double from, double to)
    {
        var offsets = new Point[_offsets.Length];
        for (var i = 1; i < offsets.Length; i++)
        {
            offsets[i] = offsets[i - 1] + (to - from) / _velocities.Length * Blossom(_velocities, from, to, i - 1);
        }

        return new Bezier(At(from), At(to), offsets);
    }

    internal static Curve Interpolate(Curve curve, ReadOnlySpan<double> parameters)
    {
        var differences = new Point[parameters.Length];
        for (var i = 0; i < differences.Length; i++)
        {
            differences[i] = curve.At(parameters[i]) - curve.Start;
        }

        return Interpolate(curve.Start, curve.End, differences, parameters);
    }

    /// <summary>The curve that passes the points at even steps of its parameter.</summary>
    internal static Curve Through(IReadOnlyList<Point> points)
    {
        Point[] differences = [.. points.Select(point => point - points[0])];
        double[] parameters = [.. points.Select((_, i) => i / (points.Count - 1.0))];
        return Interpolate(points[0], points[^1], differences, parameters);
    }

    /// <summary>Newton's divided differences, with each Newton polynomial kept in the Bernstein basis.</summary>
    /// <param name="differences">The points less the origin. They are overwritten.</param>
    /// <param name="last">The exact point at the parameter 1.</param>
    private static Curve Interpolate(Point origin, Point last, Point[] differences, ReadOnlySpan<double> parameters)
    {
        var controls = new Point[differences.Length];
        var newton = new double[differences.Length];
        controls[0] = differences[0];
        newton[0] = 1;
        for (var degree = 1; degree < controls.Length; degree++)
        {
            for (var i = controls.Length - 1; i >= degree; i--)
            {
                differences[i] = (differences[i] - differences[i - 1]) / (parameters[i] - parameters[i - degree]);
            }

            var node = parameters[degree - 1];
            for (var i = degree; i >= 0; i--)
            {
                var share = (double)i / degree;
                var lower = Math.Max(i - 1, 0);
                newton[i] = share * (1 - node) * newton[lower] - (1 - share) * node * newton[i];
                controls[i] = share * controls[lower] + (1 - share) * controls[i] + newton[i] * differences[degree];
            }
        }

        var start = origin + controls[0];
        var end = parameters[^1] == 1 ? last : origin + controls[^1];
        return controls.Length <= 2
            ? new Line(start, end)
            : new Bezier(start, end, [.. controls.Select(control => control - controls[0])]);
    }

    internal override IReadOnlyList<double> Extrema(Point direction) => Roots.OfBernstein([.. _velocities.Select(direction.Dot)]);

    internal override Curve WithEnds(Point start, Point end)
    {
        // A doubled control point stays doubled, or round-off would decide the tangent there.
        var drift = end - start - _offsets[^1];
        var whole = _velocities.Sum(velocity => velocity.Length);
        var offsets = new Point[_offsets.Length];
        var covered = 0.0;
        for (var i = 1; i < offsets.Length; i++)
        {
            covered += _velocities[i - 1].Length;
            offsets[i] = _offsets[i] + covered / whole * drift;
        }

        return new Bezier(start, end, offsets);
    }

    /// <summary>
    /// De Casteljau's scheme, with the first <paramref name="stepsAtTo"/> steps at one parameter and the rest at another.
    /// </summary>
    private static Point Blossom(Point[] controls, double from, double to, int stepsAtTo)
    {
        Span<Point> row = stackalloc Point[controls.Length];
        controls.CopyTo(row);
        for (var step = 1; step < row.Length; step++)
        {
            var t = step <= stepsAtTo ? to : from;
            for (var i = 0; i < row.Length - step; i++)
            {
                row[i] = (1 - t) * row[i] + t * row[i + 1];
            }
        }

        return row[0];
    }
}
