using PlateSweep.Geometry.Curves;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Geometry.Tests.Quadrature;

internal static class SampleLoops
{
    public static readonly Dictionary<string, Curve[]> Named = new()
    {
        ["square"] = Polygon(0, 0, 1, 0, 1, 1, 0, 1),
        ["hanging nodes"] = Polygon(0.5, 0, 0.75, 0, 1, 0, 1.1, 0.5, 1.2, 1, 0.2, 1, 0, 0, 0.25, 0),
        ["quadrilateral"] = Polygon(0, 0, 1, 0.1, 1.3, 0.9, -0.1, 0.7),
        ["triangle"] = Polygon(0, 0, 1, 0, 0.3, 0.8),
        ["dart"] = Polygon(0, 0, 1, 0.4, 2.1, 0, 0.9, 1.3),
        ["cut corner"] = Polygon(0.3, 0, 1, 0, 1, 1, 0, 1, 0, 0.3),
        ["tiny edge"] = Polygon(1e-9, 0, 1, 0, 1, 0.8, 0, 1, 0, 2e-9),
        ["L"] = Polygon(0, 0, 2, 0, 2, 1, 1, 1, 1, 3, 0, 3),
        ["U"] = Polygon(0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 2, 0, 2),
        ["sliver"] = Polygon(0, 0, 1, 0, 0.9, 1e-8, 0.2, 2e-8),
        ["small bite"] = Bite(0.3),
        ["large bite"] = Bite(0.9),
        ["two cusps"] = [Circular(default, 1, 90, 0), .. Path(1, 0, 1, 1, 0, 1)],
        ["one cusp"] = Closed(Circular(default, 1, 90, 60), new Point(0.5, 1)),
        ["cusp of two arcs"] = Horn(),
        ["sector"] = Closed(Circular(default, 1, 0, 90), default(Point)),
        ["thin segment"] = Closed(Circular(new Point(0, -1), 1, 89, 91)),
        ["thin ring"] = Ring(0.999, 60),
        ["horseshoe"] = Ring(0.6, 300),
        ["ellipse"] = [Arc.Ellipse(default, new Point(2, 0), new Point(0, 1))],
        ["notch"] = [Circular(default, 0.45, 180, 0), .. Path(0.45, 0, 0.6, 0, 0.6, 0.5, -0.5, 0.5, -0.5, 0, -0.45, 0)],
        ["wave"] = Closed(new Bezier([new(1, 1), new(0.2, 2), new(0.8, -0.5), new(0, 1)]), default, new Point(1, 0)),
    };

    public static Curve[] Polygon(params double[] coordinates) => Path([.. coordinates, coordinates[0], coordinates[1]]);

    /// <summary>The unit square less a quarter disc at the origin.</summary>
    public static Curve[] Bite(double radius) => Closed(Circular(default, radius, 90, 0), new(1, 0), new(1, 1), new(0, 1));

    public static Curve[] Interpolated(IEnumerable<Curve> loop, int order) =>
        [.. loop.Select(curve => curve.Interpolant(LineRule.Lobatto(order + 1).Points))];

    /// <summary>The image of a loop of lines and polynomials under an affine map, made counter-clockwise again.</summary>
    public static Curve[] Mapped(Curve[] loop, Func<Point, Point> map)
    {
        var image = Array.ConvertAll(loop, Curve (curve) =>
            curve.IsStraight ? new Line(map(curve.Start), map(curve.End)) : new Bezier([.. CubicControls(curve).Select(map)]));
        return Loops.Area(image) > 0 ? image : [.. image.Reverse().Select(curve => curve.Reversed())];
    }

    /// <summary>A simple loop: a star, with some sides bowed, that is then bent so that no point sees all of it.</summary>
    public static Curve[] Random(Random random, int corners, double curvedShare)
    {
        while (true)
        {
            var points = Enumerable.Range(0, corners)
                .Select(i => (0.2 + random.NextDouble()) * Point.Direction(360 * (i + 0.8 * random.NextDouble()) / corners))
                .Select(point => point + new Point(0, point.X * point.X))
                .ToArray();
            Curve[] loop = [.. points.Select((start, i) => Side(start, points[(i + 1) % corners]))];
            if (Loops.Area(loop) > 0 && !CrossesItself(loop))
            {
                return loop;
            }
        }

        Curve Side(Point start, Point end)
        {
            if (random.NextDouble() >= curvedShare)
            {
                return new Line(start, end);
            }

            return random.Next(2) == 0
                ? Arc.Through(start, Bowed(start, end, 0.5), end)
                : new Bezier([start, Bowed(start, end, 0.3), Bowed(start, end, 0.7), end]);
        }

        Point Bowed(Point start, Point end, double share) =>
            start + share * (end - start) + 0.7 * (random.NextDouble() - 0.5) * (end - start).Perpendicular;
    }

    /// <summary>Judged on a polygon whose corners crowd at those of the loop.</summary>
    private static bool CrossesItself(Curve[] loop)
    {
        double[] bent = [0, 1e-7, .. LineRule.Lobatto(40).Points[1..^1], 1 - 1e-7];
        Point[] points = [.. loop.SelectMany(curve => curve.IsStraight ? [curve.Start] : bent.Select(curve.At))];
        for (var i = 0; i < points.Length; i++)
        {
            for (var j = 0; j < i - 1; j++)
            {
                if (SegmentsCross(points[i], points[(i + 1) % points.Length], points[j], points[j + 1]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool SegmentsCross(Point a, Point b, Point c, Point d) =>
        (b - a).Cross(c - a) * (b - a).Cross(d - a) < 0 && (d - c).Cross(a - c) * (d - c).Cross(b - c) < 0;

    private static Point[] CubicControls(Curve curve) =>
        [curve.Start, curve.Start + curve.Derivative(0) / 3, curve.End - curve.Derivative(1) / 3, curve.End];

    private static Curve[] Path(params double[] coordinates) =>
        Lines([.. coordinates.Chunk(2).Select(xy => new Point(xy[0], xy[1]))]);

    private static Curve[] Lines(Point[] points) => [.. points.Zip(points.Skip(1), (start, end) => new Line(start, end))];

    private static Curve[] Closed(Curve curve, params Point[] corners) => [curve, .. Lines([curve.End, .. corners, curve.Start])];

    private static Arc Circular(Point center, double radius, double from, double to) => Arc.Through(
        center + radius * Point.Direction(from),
        center + radius * Point.Direction((from + to) / 2),
        center + radius * Point.Direction(to));

    private static Curve[] Ring(double inner, double degrees)
    {
        var outside = Circular(default, 1, 0, degrees);
        var inside = Circular(default, inner, degrees, 0);
        return [outside, new Line(outside.End, inside.Start), inside, new Line(inside.End, outside.Start)];
    }

    private static Curve[] Horn()
    {
        var outside = Circular(new Point(0, 2), 2, -90, -50);
        var inside = Circular(new Point(0, 1), 1, -20, -90);
        return [outside, new Line(outside.End, inside.Start), inside];
    }
}
