namespace PlateSweep.Geometry;

/// <summary>A point of the plane, or a vector.</summary>
public readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    public Point Unit => this / Length;

    /// <summary>This vector turned a quarter counter-clockwise.</summary>
    public Point Perpendicular => new(-Y, X);

    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator -(Point a) => new(-a.X, -a.Y);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    public static Point operator *(Point a, double factor) => factor * a;

    public static Point operator /(Point a, double divisor) => new(a.X / divisor, a.Y / divisor);

    /// <summary>The unit vector at this angle from +x, exact at multiples of 90 degrees.</summary>
    public static Point Direction(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180));

    public double Dot(Point other) => X * other.X + Y * other.Y;

    public double Cross(Point other) => X * other.Y - Y * other.X;

    public double DistanceTo(Point other) => (this - other).Length;

    /// <summary>The angle in radians, between -pi and pi, that turns this vector into the direction of the other.</summary>
    public double AngleTo(Point other) => Math.Atan2(Cross(other), Dot(other));

    public override string ToString() => FormattableString.Invariant($"({X + 0.0:G7}, {Y + 0.0:G7})");

    /// <summary>This vector turned counter-clockwise by an angle in radians.</summary>
    internal Point Turned(double angle) => Math.Cos(angle) * this + Math.Sin(angle) * Perpendicular;

    /// <summary>A coordinate that is mere round-off on the scale of the box becomes zero.</summary>
    internal Point ForMessage(Box scale) =>
        new(Math.Abs(X) < 1e-10 * scale.Diagonal ? 0 : X, Math.Abs(Y) < 1e-10 * scale.Diagonal ? 0 : Y);
}
