namespace PlateSweep.Geometry.Curves;

/// <summary>Measures of closed chains of curves.</summary>
public static class Loops
{
    /// <summary>The enclosed area, positive for a counter-clockwise loop.</summary>
    public static double Area(IReadOnlyList<Curve> loop)
    {
        var area = 0.0;
        for (var i = 0; i < loop.Count; i++)
        {
            area += loop[i].SweptArea(loop[0].Start);
        }

        return area;
    }

    public static Box Bounds(IEnumerable<Curve> curves) => Box.Around(curves.Select(curve => curve.Bounds));

    /// <summary>
    /// Whether the point is inside the loops that these curves form, in any order. On a curve, either answer may come.
    /// </summary>
    internal static bool Encloses(IEnumerable<Curve> curves, Point point) =>
        curves.Sum(curve => RayCrossings(curve, point)) % 2 == 1;

    internal static Point NearestPoint(IEnumerable<Curve> curves, Point point) =>
        curves.Select(curve => curve.NearestPoint(point)).MinBy(point.DistanceTo);

    /// <summary>How often the curve crosses the ray from the point towards +x. An end on the ray counts as below it.</summary>
    private static int RayCrossings(Curve curve, Point point)
    {
        var count = 0;
        var from = 0.0;
        foreach (var to in curve.Extrema(new Point(0, 1)).Append(1))
        {
            var crossesLine = (Height(from) > 0) != (Height(to) > 0);
            if (crossesLine && curve.At(Roots.Between(Height, from, to)).X > point.X)
            {
                count++;
            }

            from = to;
        }

        return count;

        double Height(double t) => curve.At(t).Y - point.Y;
    }
}
