using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>The held directions of a pair of fields: none, the one along a unit axis, or both.</summary>
internal readonly record struct Hold(int Count, Point Axis)
{
    /// <summary>What these unit directions hold together, by the rule of <see cref="With"/>.</summary>
    public static Hold Of(IEnumerable<Point> directions, double tolerance) =>
        directions.Aggregate(default(Hold), (hold, direction) => hold.With(direction, tolerance));

    /// <summary>The part of a vector that is not held.</summary>
    public Point Free(Point vector) => Count switch
    {
        0 => vector,
        1 => Axis.Perpendicular * Axis.Cross(vector),
        _ => default,
    };

    public Point Held(Point vector) => vector - Free(vector);

    /// <summary>
    /// This hold with one more direction, unless the sine of its angle to the held one is within the tolerance.
    /// </summary>
    public Hold With(Point direction, double tolerance) =>
        Count == 0 ? new Hold(1, direction) : Math.Abs(Axis.Cross(direction)) > tolerance ? this with { Count = 2 } : this;
}

/// <summary>What holds one pair of fields at one node: (U, V), (ThetaX, ThetaY), or W alone as the x of a pair.</summary>
internal readonly record struct Constraint(
    int Node, Field First, Hold Hold, Point ScaledMove = default, Point PreloadMove = default)
{
    public int Width => First == Field.W ? 1 : 2;

    public Point Move(LoadCase loadCase) =>
        (loadCase.Includes(isPreload: false)
            ? ScaledMove
            : default) + (loadCase.Includes(isPreload: true) ? PreloadMove : default);

    /// <summary>The pair at the start of a span.</summary>
    public Point Read(ReadOnlySpan<double> values) => new(values[0], Width == 2 ? values[1] : 0);

    public void Write(Point pair, Span<double> values)
    {
        values[0] = pair.X;
        if (Width == 2)
        {
            values[1] = pair.Y;
        }
    }
}
