namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A point of space, or a vector. Angles are in degrees.</summary>
internal readonly record struct Position(double X, double Y, double Z)
{
    public static readonly Position UnitX = new(1, 0, 0);
    public static readonly Position UnitY = new(0, 1, 0);
    public static readonly Position UnitZ = new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Position Unit => 1 / Length * this;

    public static Position operator +(Position a, Position b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Position operator -(Position a, Position b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Position operator *(double factor, Position a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Position Cylindrical(double radius, double azimuth, double z) =>
        new(radius * Point.Direction(azimuth).X, radius * Point.Direction(azimuth).Y, z);

    /// <param name="elevation">The angle above the x-y plane.</param>
    public static Position Spherical(double radius, double azimuth, double elevation) =>
        Cylindrical(radius * Point.Direction(elevation).X, azimuth, radius * Point.Direction(elevation).Y);

    public double Dot(Position other) => X * other.X + Y * other.Y + Z * other.Z;

    public Position Cross(Position other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>Rodrigues' rotation about a unit axis.</summary>
    public Position Turned(Position axis, double angle)
    {
        var (cos, sin) = Point.Direction(angle);
        return cos * this + sin * axis.Cross(this) + (1 - cos) * axis.Dot(this) * axis;
    }

    public override string ToString() =>
        FormattableString.Invariant($"({Math.Round(X, 6) + 0.0}, {Math.Round(Y, 6) + 0.0}, {Math.Round(Z, 6) + 0.0})");
}
