namespace PlateSweep.Geometry.Curves;

/// <summary>An arc of a circle or an ellipse, uniform in the angle.</summary>
/// <remarks>
/// x(t) = start + u (cos a - 1) + v sin a + t drift, with a = t sweep and conjugate semi-diameters u and v. Measuring from the
/// start keeps the digits of a nearly straight arc. The drift, of the size of round-off, makes the arc end exactly on its vertex.
/// </remarks>
public sealed class Arc : Curve
{
    private readonly Point _u;
    private readonly Point _v;
    private readonly double _sweep;
    private readonly Point _drift;

    private Arc(Point start, Point end, Point u, Point v, double sweep)
        : base(start, end)
    {
        _u = u;
        _v = v;
        _sweep = sweep;
        _drift = end - start - Offset(sweep);
    }

    private protected override int Samples => 2 + (int)(Math.Abs(_sweep) * 4);

    /// <summary>The whole ellipse center + first cos a + second sin a.</summary>
    public static Arc Ellipse(Point center, Point first, Point second) =>
        new(center + first, center + first, first, second, Math.Tau);

    /// <summary>The circular arc through three points that are not in line.</summary>
    public static Arc Through(Point start, Point through, Point end)
    {
        // With a and b the other two points as seen from the start, u is the start as seen from their circumcentre.
        var a = through - start;
        var b = end - start;
        var u = (b.Dot(b) * a - a.Dot(a) * b).Perpendicular / (-2 * a.Cross(b));
        return new Arc(start, end, u, u.Perpendicular, 2 * a.AngleTo(end - through));
    }

    public override Point At(double t) => t == 1 ? End : Start + (Offset(t * _sweep) + t * _drift);

    public override Point Derivative(double t) => _sweep * SemiDiameters(t).V + _drift;

    public override Curve Part(double from, double to)
    {
        var (u, v) = SemiDiameters(from);
        return new Arc(At(from), At(to), u, v, (to - from) * _sweep);
    }

    internal override IReadOnlyList<double> Extrema(Point direction)
    {
        var first = Math.Atan(Math.Sign(_sweep) * _v.Dot(direction) / _u.Dot(direction));
        var extrema = new List<double>();
        for (var angle = first > 0 ? first : first + Math.PI; angle < Math.Abs(_sweep); angle += Math.PI)
        {
            extrema.Add(angle / Math.Abs(_sweep));
        }

        return extrema;
    }

    internal override Curve WithEnds(Point start, Point end) => new Arc(start, end, _u, _v, _sweep);

    private (Point U, Point V) SemiDiameters(double t)
    {
        var (sin, cos) = Math.SinCos(t * _sweep);
        return (cos * _u + sin * _v, cos * _v - sin * _u);
    }

    private Point Offset(double angle)
    {
        var (sin, cos) = Math.SinCos(angle / 2);
        return 2 * sin * (cos * _v - sin * _u);
    }
}
