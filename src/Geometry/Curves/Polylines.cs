namespace PlateSweep.Geometry.Curves;

/// <summary>Closed chains of points, where a rough outline will do.</summary>
internal static class Polylines
{
    // In radians. The chords stay within 0.2 % of the radius of curvature.
    private const double MostTurning = 0.11;

    public static List<Point> Along(IEnumerable<Curve> loop) =>
        [.. loop.SelectMany(curve => Turns.Split(curve, MostTurning)).Select(part => part.Curve.Start)];

    /// <summary>The straight sides from each corner to the next, and from the last to the first.</summary>
    public static Curve[] Sides(IReadOnlyList<Point> corners) =>
        [.. corners.Select((corner, i) => new Line(corner, corners[(i + 1) % corners.Count]))];

    /// <summary>The signed area, and its first moment about the origin given.</summary>
    public static (double Area, Point Moment) Moments(List<Point> loop, Point origin)
    {
        var area = 0.0;
        var moment = default(Point);
        for (var i = 0; i < loop.Count; i++)
        {
            var a = loop[i] - origin;
            var b = loop[i + 1 < loop.Count ? i + 1 : 0] - origin;
            area += a.Cross(b) / 2;
            moment += a.Cross(b) / 6 * (a + b);
        }

        return (area, moment);
    }

    /// <summary>
    /// The part of a loop to the left of a line (Sutherland and Hodgman), or the loop itself if that is all of it. Parts that
    /// fall apart stay joined by sides along the line, which enclose nothing.
    /// </summary>
    /// <param name="tolerance">Points this near count as on the line, in units of the direction's length.</param>
    public static List<Point> LeftOf(List<Point> loop, Point through, Point direction, double tolerance = 0)
    {
        var first = 0;
        while (first < loop.Count && Height(loop[first]) >= 0)
        {
            first++;
        }

        if (first == loop.Count)
        {
            return loop;
        }

        var kept = new List<Point>(8);
        var before = loop[^1];
        var heightBefore = Height(before);
        foreach (var point in loop)
        {
            var height = Height(point);
            if (Math.Sign(height) * Math.Sign(heightBefore) < 0)
            {
                kept.Add(before + heightBefore / (heightBefore - height) * (point - before));
            }

            if (height >= 0)
            {
                kept.Add(point);
            }

            before = point;
            heightBefore = height;
        }

        return kept;

        double Height(Point point)
        {
            var height = direction.Cross(point - through);
            return Math.Abs(height) > tolerance ? height : 0;
        }
    }
}
