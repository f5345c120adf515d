namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A point of space, or a vector. Angles are in degrees.</summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    public static readonly Point3 UnitX = new(1, 0, 0);
    public static readonly Point3 UnitY = new(0, 1, 0);
    public static readonly Point3 UnitZ = new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Point3 Unit => 1 / Length * this;

    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator *(double factor, Point3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Point3 Cylindrical(double radius, double azimuth, double z) =>
        new(radius * Point.Direction(azimuth).X, radius * Point.Direction(azimuth).Y, z);

    /// <param name="elevation">The angle above the x-y plane.</param>
    public static Point3 Spherical(double radius, double azimuth, double elevation) =>
        Cylindrical(radius * Point.Direction(elevation).X, azimuth, radius * Point.Direction(elevation).Y);

    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Point3 Cross(Point3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>Rodrigues' rotation about a unit axis.</summary>
    public Point3 Turned(Point3 axis, double angle)
    {
        var (cos, sin) = Point.Direction(angle);
        return cos * this + sin * axis.Cross(this) + (1 - cos) * axis.Dot(this) * axis;
    }

    public override string ToString() =>
        FormattableString.Invariant($"({Math.Round(X, 6) + 0.0}, {Math.Round(Y, 6) + 0.0}, {Math.Round(Z, 6) + 0.0})");
}
