using PlateSweep.Geometry;

namespace PlateSweep.Plates.Supports;

/// <summary>The held directions of a pair of fields: none, the one along a unit axis, or both.</summary>
internal readonly record struct Hold(int Count, Point Axis)
{
    /// <summary>
    /// The sine below which directions count as one. Edges that were drawn or meshed to be smooth, straight ones with
    /// rounded coordinates too, meet at small angles, and a corner there would clamp the node.
    /// </summary>
    /// <param name="followsEdge">Whether one of the directions is the normal or tangent of an edge.</param>
    public static double ParallelSine(bool followsEdge) => followsEdge ? 0.02 : 1e-6;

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
    public Hold With(Point direction, double tolerance)
    {
        if (Count == 0)
        {
            return new Hold(1, direction);
        }

        return Math.Abs(Axis.Cross(direction)) > tolerance ? this with { Count = 2 } : this;
    }
}
