using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.RandomPlates;

/// <summary>A shape as a study gives it, with enough of its geometry to place cutouts and read-outs.</summary>
/// <param name="Rim">Points exactly on its edge, closely spaced and counter-clockwise.</param>
/// <param name="Corners">Where stresses may have no finite value: corners, and the ends and middles of fillets.</param>
/// <param name="Sides">The names of its sides, if it has any.</param>
internal sealed record Figure(string Text, Point[] Rim, Point[] Corners, string[] Sides)
{
    private const int Samples = 60;

    public static Figure Polygon(params Point[] vertices) => new(
        $"{{polygon: [{string.Join(", ", vertices.Select(Pair))}]}}",
        [.. Loop(vertices).SelectMany(side => Sample(share => side.Start + share * (side.End - side.Start)))],
        vertices,
        [.. vertices.Select((_, index) => $"edge{index + 1}")]);

    public static Figure Ellipse(Point center, double a, double b, double rotation) => new(
        a == b
            ? $"{{circle: {{radius: {a}, center: {Pair(center)}}}}}"
            : $"{{ellipse: {{semi_axes: [{a}, {b}], center: {Pair(center)}, rotation: {rotation}}}}}",
        [.. Sample(turn => center + Turned(new(a * double.CosPi(2 * turn), b * double.SinPi(2 * turn)), rotation))],
        [],
        []);

    public static Figure Rectangle(Point center, double width, double height, double rotation, double fillet)
    {
        Point OnFillet(int quadrant, double share)
        {
            var diagonal = Point.Direction(90 * quadrant + 45);
            var hub = new Point(Math.CopySign(width / 2 - fillet, diagonal.X), Math.CopySign(height / 2 - fillet, diagonal.Y));
            return center + Turned(hub + fillet * Point.Direction(90 * (quadrant + share)), rotation);
        }

        IEnumerable<Point> FilletAndSide(int quadrant) => Sample(share => OnFillet(quadrant, share))
            .Concat(Sample(share => (1 - share) * OnFillet(quadrant, 1) + share * OnFillet(quadrant + 1, 0)));
        var rounding = fillet > 0 ? $", corner_radius: {fillet}" : "";
        return new(
            $"{{rectangle: {{width: {width}, height: {height}, center: {Pair(center)}, rotation: {rotation}{rounding}}}}}",
            [.. Enumerable.Range(0, 4).SelectMany(FilletAndSide).Distinct()],
            [.. Enumerable.Range(0, 4).SelectMany(_ => new[] { 0, 0.5, 1 }, OnFillet).Distinct()],
            ["left", "right", "bottom", "top"]);
    }

    /// <summary>Each point with the next, and the last with the first.</summary>
    public static IEnumerable<(T Start, T End)> Loop<T>(T[] points) => points.Zip([.. points[1..], points[0]]);

    /// <summary>By the winding number.</summary>
    public bool Contains(Point point) => Loop(Rim).Sum(step => (step.Start - point).AngleTo(step.End - point)) > Math.PI;

    public double DistanceTo(Point point) => Rim.Min(point.DistanceTo);

    private static IEnumerable<Point> Sample(Func<double, Point> curve) =>
        Enumerable.Range(0, Samples).Select(index => curve((double)index / Samples));

    private static Point Turned(Point point, double degrees) =>
        point.X * Point.Direction(degrees) + point.Y * Point.Direction(degrees + 90);

    private static string Pair(Point point) => $"[{point.X}, {point.Y}]";
}
