using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>A placed copy of a part. Each numbers its nodes and elements anew, so an offset keeps them apart.</summary>
/// <param name="Prefix">What the assembly writes before the instance's names and numbers, the dot included.</param>
internal sealed record Instance(string Prefix, long Offset, Frame Placement)
{
    public const long Numbers = 1L << 36;

    public static readonly Instance Model = new("", 0, Frame.Global);

    /// <summary>The first data line shifts the part. The second then turns it about the line through two points.</summary>
    public static Instance Of(Keyword heading, int index)
    {
        var frame = Frame.Global with { Origin = heading.Lines is [var shift, ..] ? shift.Coordinates(0) : default };
        if (heading.Lines is [_, var turn, ..] && turn.Real(6) is not 0 and var angle)
        {
            var (pivot, along) = (turn.Coordinates(0), turn.Coordinates(3) - turn.Coordinates(0));
            var axis = along.Length > 0
                ? along.Unit
                : throw turn.Place.Fault("the two points of the axis coincide. Correct one.");
            frame = new Frame(
                pivot + (frame.Origin - pivot).Turned(axis, angle),
                frame.X.Turned(axis, angle), frame.Y.Turned(axis, angle), frame.Z.Turned(axis, angle));
        }

        return new Instance(heading.Required("NAME") + ".", index * Numbers, frame);
    }

    public long Number(string text, FilePlace place) => place.Whole(text) is >= 0 and < Numbers and var number
        ? Offset + number
        : throw place.Unexpected(text, "the number of a node or an element");
}
