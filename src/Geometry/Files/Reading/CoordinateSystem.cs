namespace PlateSweep.Geometry.Files.Reading;

/// <summary>Right-handed unit axes at an origin.</summary>
internal sealed record CoordinateSystem(Point3 Origin, Point3 X, Point3 Y, Point3 Z)
{
    public static readonly CoordinateSystem Global = new(default, Point3.UnitX, Point3.UnitY, Point3.UnitZ);

    /// <param name="nearX">Any vector of the x-z plane on the side of +x.</param>
    public static CoordinateSystem Along(Point3 origin, Point3 z, Point3 nearX, FilePlace place)
    {
        var y = z.Cross(nearX);
        return y.Length > 1e-12 * z.Length * nearX.Length
            ? new CoordinateSystem(origin, y.Cross(z).Unit, y.Unit, z.Unit)
            : throw place.Fault("the points of this coordinate system lie on one line. Give three that span a plane.");
    }

    public Point3 ToGlobal(Point3 local) => Origin + local.X * X + local.Y * Y + local.Z * Z;
}
