using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing.Mapped;

/// <summary>Reads a counter-clockwise loop as four chains of curves.</summary>
internal static class FourSides
{
    private const double SlightestCorner = Math.PI / 12;

    /// <summary>The junctions, each by the number of the curve that starts there, where the loop clearly turns.</summary>
    public static List<int> Corners(List<Curve> loop)
    {
        return [.. Enumerable.Range(0, loop.Count).Where(IsCorner)];

        bool IsCorner(int i) => Math.Abs(Turns.AtCorner(loop[i == 0 ? ^1 : i - 1], loop[i])) > SlightestCorner;
    }

    /// <summary>
    /// Null if the outline has neither four corners nor four curves. A rectangle's fillet is a corner at its middle.
    /// </summary>
    public static List<Curve>[]? OfOutline(Shape outline, List<Curve> loop)
    {
        if (outline is Rectangle && loop.Count(curve => !curve.IsStraight) == 4)
        {
            List<Curve> halved = [.. loop.SelectMany(Halves)];
            var halves = Enumerable.Range(0, halved.Count).Where(i => !halved[i].IsStraight);
            return Split(halved, [.. halves.Where((_, number) => number % 2 == 1)]);
        }

        if (Corners(loop) is { Count: 4 } corners)
        {
            return Split(loop, corners);
        }

        return loop.Count == 4 ? Split(loop, [0, 1, 2, 3]) : null;
    }

    /// <summary>
    /// The edge of a notch, the side after it, all that faces the notch, and the side before it. Null for several notches.
    /// </summary>
    public static List<Curve>[]? AroundNotch(List<BoundarySide> sides)
    {
        var loop = sides.ConvertAll(side => side.Curve);
        var corners = Corners(loop);
        if (corners.Count == 4)
        {
            return Split(loop, corners);
        }

        bool IsEndOfNotch(int i) => sides[i].IsOfOutline != sides[i == 0 ? ^1 : i - 1].IsOfOutline;
        var ends = Enumerable.Range(0, sides.Count).Where(IsEndOfNotch).ToList();
        if (ends.Count != 2)
        {
            return null;
        }

        var (first, last) = sides[ends[0]].IsOfOutline ? (ends[1], ends[0]) : (ends[0], ends[1]);
        var before = (first + sides.Count - 1) % sides.Count;
        var after = (last + 1) % sides.Count;
        return sides.Count(side => side.IsOfOutline) >= 3 ? Split(loop, [first, last, after, before]) : null;
    }

    private static Curve[] Halves(Curve curve) => curve.IsStraight ? [curve] : curve.Halves();

    private static List<Curve>[] Split(List<Curve> loop, List<int> corners)
    {
        List<Curve> twice = [.. loop, .. loop];
        return [.. corners.Select((from, i) => twice.GetRange(from, (corners[(i + 1) % 4] - from + loop.Count) % loop.Count))];
    }
}
