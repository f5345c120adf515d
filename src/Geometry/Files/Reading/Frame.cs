namespace PlateSweep.Geometry.Files.Reading;

/// <summary>Right-handed unit axes at an origin.</summary>
internal sealed record Frame(Position Origin, Position X, Position Y, Position Z)
{
    public static readonly Frame Global = new(default, Position.UnitX, Position.UnitY, Position.UnitZ);

    /// <param name="nearX">Any vector of the x-z plane on the side of +x.</param>
    public static Frame Along(Position origin, Position z, Position nearX, FilePlace place)
    {
        var y = z.Cross(nearX);
        return y.Length > 1e-12 * z.Length * nearX.Length
            ? new Frame(origin, y.Cross(z).Unit, y.Unit, z.Unit)
            : throw place.Fault("the points of this coordinate system lie on one line. Give three that span a plane.");
    }

    public Position ToGlobal(Position local) => Origin + local.X * X + local.Y * Y + local.Z * Z;
}
