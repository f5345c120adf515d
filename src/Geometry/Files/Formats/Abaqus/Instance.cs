using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>A placed copy of a part. Each numbers its nodes and elements anew, so an offset keeps them apart.</summary>
/// <param name="Prefix">What the assembly writes before the instance's names and numbers, the dot included.</param>
internal sealed record Instance(string Prefix, long Offset, CoordinateSystem Placement)
{
    public const long NumbersEach = 1L << 36;

    public static readonly Instance Model = new("", 0, CoordinateSystem.Global);

    /// <summary>The first data line shifts the part. The second then turns it about the line through two points.</summary>
    public static Instance Of(Keyword heading, int index)
    {
        var origin = heading.Lines is [var shift, ..] ? shift.Coordinates(0) : default;
        var placement = CoordinateSystem.Global with { Origin = origin };
        if (heading.Lines is [_, var rotation, ..])
        {
            placement = Turned(placement, rotation);
        }

        return new Instance(heading.Required("NAME") + ".", index * NumbersEach, placement);
    }

    public long Number(string text, FilePlace place)
    {
        var number = place.Integer(text);
        if (number is < 0 or >= NumbersEach)
        {
            throw place.Unexpected(text, "the number of a node or an element");
        }

        return Offset + number;
    }

    private static CoordinateSystem Turned(CoordinateSystem placement, DataLine rotation)
    {
        var angle = rotation.Real(6);
        if (angle == 0)
        {
            return placement;
        }

        var pivot = rotation.Coordinates(0);
        var along = rotation.Coordinates(3) - pivot;
        if (!(along.Length > 0))
        {
            throw rotation.Place.Fault("the two points of the axis coincide. Correct one.");
        }

        var axis = along.Unit;
        return new CoordinateSystem(
            pivot + (placement.Origin - pivot).Turned(axis, angle),
            placement.X.Turned(axis, angle),
            placement.Y.Turned(axis, angle),
            placement.Z.Turned(axis, angle));
    }
}
