using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Meshing;

/// <summary>
/// Seeded plates of every kind of shape. Most numbers are multiples of a quarter, so that shapes touch, overlap and meet the
/// grid exactly; some then miss by a small offset.
/// </summary>
internal sealed class RandomPlates(int seed, double scale = 1, double offset = 0, Point origin = default)
{
    private readonly Random _random = new(seed);
    private readonly bool _isRound = seed % 4 != 0;

    public Region Region()
    {
        var outline = Shape(default, 2, 3);
        var holes = Enumerable.Range(0, _random.Next(4)).Select(i => new Cutout($"hole{i}", Shape(NearOrigin(2), 0.25, 1.25)));
        return new Region(outline, [.. holes]);
    }

    /// <summary>A plate for a mapped mesh: four straight or curved sides, and mostly a cutout well inside them.</summary>
    public Region FourSidedRegion()
    {
        List<Point> corners = [.. Enumerable.Range(0, 4).Select(i => Number(2.75, 3.5) * Point.Direction(45 + 90 * i))];
        var width = scale * Number(4, 8);
        var height = scale * Number(4, 5);
        var outline = Pick<Shape>(
            new Rectangle(width, height, Place(default), Pick(0, 0, 30), Pick(0, 0, 0.1, 0.5) * Math.Min(width, height)),
            new Polygon([.. corners.Select(Place)]),
            Path(corners, bulge: 0.2));
        return new Region(outline, _random.Next(4) == 0 ? [] : [new("hole", Shape(NearOrigin(0.5), 0.5, 0.75))]);
    }

    public MeshSettings Settings(Region region)
    {
        var settings = new MeshSettings(scale * Pick(0.5, 1, 1, 2, 7, 0.4 + _random.NextDouble()))
        {
            Seed = seed,
            Smoothing = seed % 5 * (seed % 5),
        };
        var curves = region.Edges(["boundary"]);
        List<Point> points = [Pick([.. curves]).At(Pick(0, 0.5, _random.NextDouble())), Place(NearOrigin(2))];
        points = points.FindAll(point => point == points[0] || Holds(region, point));
        return _random.Next(6) switch
        {
            0 => settings with { RequiredVertices = points },
            1 => settings with { Refinements = [new(Pick(1, 3, 8, 20), Pick([.. points]), [])] },
            2 => settings with
            {
                Refinements = [new(Pick(1, 2), null, [Pick([.. region.EdgeNames])])],
                RequiredVertices = points,
            },
            _ => settings,
        };
    }

    public Point Probe() => Place(new(6 * _random.NextDouble() - 3, 6 * _random.NextDouble() - 3));

    /// <summary>Whether a point is on the plate, found without the subtraction by asking each shape on its own.</summary>
    public static bool Holds(Region region, Point point) =>
        Holds(region.Outline, point) && !region.Cutouts.Any(cutout => Holds(cutout.Shape, point));

    private static bool Holds(Shape shape, Point point) =>
        Geometry.Curves.Loops.Encloses(shape.Sides("outline").Select(side => side.Curve), point);

    private Shape Shape(Point center, double least, double most)
    {
        var a = Number(least, most);
        var b = Number(least, most);
        var rotation = Pick(0, 0, 0, 45, 90, 360 * _random.NextDouble());
        return _random.Next(7) switch
        {
            0 or 1 => new Circle(Place(center), scale * a),
            2 => new Ellipse(Place(center), scale * a, scale * b * Pick(1, 1, 0.1), rotation),
            3 => new Rectangle(2 * scale * a, 2 * scale * b, Place(center), rotation),
            4 => new Rectangle(
                2 * scale * a, 2 * scale * b, Place(center), rotation, scale * Math.Min(a, b) * Pick(1, 0.5, 0.01)),
            5 => new Polygon([.. Star(center, least, most).Select(Place)]),
            _ => Path(Star(center, least, most)),
        };
    }

    private List<Point> Star(Point center, double least, double most)
    {
        var count = _random.Next(3, 9);
        var points = Enumerable.Range(0, count).Select(i => center + Number(least, most) * Point.Direction(360.0 * i / count));
        return [.. (_random.Next(2) == 0 ? points : points.Reverse()).Select(point => new Point(Snap(point.X), Snap(point.Y)))];
    }

    private PathShape Path(List<Point> corners, double bulge = 0.5) =>
        new(Place(corners[0]), [.. corners.Select((from, i) => Segment(from, corners[(i + 1) % corners.Count], i, bulge))]);

    private PathSegment Segment(Point from, Point to, int number, double bulge)
    {
        Point Aside(double share) => Place(from + share * (to - from) + Number(-0.5, 0.5) * bulge * (to - from).Perpendicular);
        return Pick<PathSegment>(
            new LineTo(Place(to), $"side{number}"),
            new ArcTo(Place(to), Aside(0.5), "arc"),
            new BezierTo(Place(to), [Aside(0.5)]),
            new BezierTo(Place(to), [Pick(Place(from), Aside(0.25), Aside(0.25)), Aside(0.75)], "cubic"));
    }

    private Point NearOrigin(double reach) => new(Number(-reach, reach), Number(-reach, reach));

    private Point Place(Point point) => scale * (origin + point);

    private double Number(double least, double most) => Snap(least + (most - least) * _random.NextDouble());

    private double Snap(double value) =>
        _isRound ? Math.Round(4 * value) / 4 + offset * Pick(0, 0, 0, 1, -1, _random.NextDouble()) : value;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
