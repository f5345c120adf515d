using PlateSweep.Geometry;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Domains;

/// <summary>A shape, with the names of its sides, which no parameter changes.</summary>
internal sealed record ShapeEntry(Setting<Shape> Shape, IReadOnlyList<string> EdgeNames);

/// <summary>Reads an outline or a cutout.</summary>
internal sealed class ShapeReader(Scope scope)
{
    private static readonly string[] Kinds = ["rectangle", "circle", "ellipse", "polygon", "path"];

    /// <summary>
    /// The share by which the ends of an arc, typed with a few digits, may differ in their distance from its centre.
    /// </summary>
    private const double RadiusTolerance = 1e-4;

    public ShapeEntry Read(Node node)
    {
        var (kind, _, body) = node.AsMap(Kinds).OneOf(Kinds);
        return kind switch
        {
            "rectangle" => Rectangle(body.AsMap("width", "height", "center", "rotation", "corner_radius")),
            "circle" => Circle(body.AsMap("center", "radius")),
            "ellipse" => Ellipse(body.AsMap("center", "semi_axes", "rotation")),
            "polygon" => Polygon(body),
            _ => Path(body.AsMap("start", "segments")),
        };
    }

    private ShapeEntry Rectangle(MapNode map)
    {
        var width = scope.Positive(map.Required("width"));
        var height = scope.Positive(map.Required("height"));
        var center = scope.Point(map["center"]);
        var rotation = scope.Number(map["rotation"], 0);
        var corner = scope.Number(map["corner_radius"], 0);
        var shape = Setting.Of<Shape>("rectangle", [width, height, center, rotation, corner], values =>
            new Rectangle(width.At(values), height.At(values), center.At(values), rotation.At(values), corner.At(values)));
        return new ShapeEntry(shape, new Rectangle(1, 1).EdgeNames);
    }

    private ShapeEntry Circle(MapNode map)
    {
        var center = scope.Point(map["center"]);
        var radius = scope.Positive(map.Required("radius"));
        var shape = Setting.Of<Shape>("circle", [center, radius], values => new Circle(center.At(values), radius.At(values)));
        return new ShapeEntry(shape, []);
    }

    private ShapeEntry Ellipse(MapNode map)
    {
        var center = scope.Point(map["center"]);
        var rotation = scope.Number(map["rotation"], 0);
        var (first, second) = ValueReaders.Pair(map.Required("semi_axes"), "[a, b]", scope.Positive);
        var shape = Setting.Of<Shape>("ellipse", [center, first, second, rotation], values =>
            new Ellipse(center.At(values), first.At(values), second.At(values), rotation.At(values)));
        return new ShapeEntry(shape, []);
    }

    private ShapeEntry Polygon(Node node)
    {
        var vertices = ValueReaders.List(node, "a list of points [x, y]", scope.Point);
        var shape = Setting.Of<Shape>("polygon", [vertices], values => new Polygon(vertices.At(values)));
        var names = shape.IsFixed ? shape.Value.EdgeNames : [.. node.AsItems().Select((_, i) => $"edge{i + 1}")];
        return new ShapeEntry(shape, names);
    }

    private ShapeEntry Path(MapNode map)
    {
        var start = scope.Point(map.Required("start"));
        var from = start;
        var names = new List<string>();
        var segments = ValueReaders.List(map.Required("segments"), "a list of lines, arcs and Bezier curves", NextSegment);
        var shape = Setting.Of<Shape>("path", [start, segments], values => new PathShape(start.At(values), segments.At(values)));
        return new ShapeEntry(shape, [.. names.Distinct()]);

        Setting<PathSegment> NextSegment(Node node)
        {
            var entry = node.AsMap("line", "arc", "bezier", "through", "center", "clockwise", "controls", "name");
            var (kind, _, end) = entry.OneOf("line", "arc", "bezier");
            var to = scope.Point(end);
            var name = entry["name"] is { } given ? scope.Text(given, "a name").Unswept(given) : null;
            if (name is not null)
            {
                names.Add(name);
            }

            var segment = Segment(entry, kind, from, to);
            from = to;
            return Setting.Of(kind, [segment, Setting.Text(name ?? "")], values => segment.At(values) with { Name = name });
        }
    }

    private Setting<PathSegment> Segment(MapNode map, string kind, Setting<Point> from, Setting<Point> to)
    {
        map.Excludes("line", "through", "center", "clockwise", "controls");
        map.Excludes("bezier", "through", "center", "clockwise");
        map.Excludes("arc", "controls");
        map.Excludes("through", "clockwise");
        if (kind == "line")
        {
            return to.Select<PathSegment>(end => new LineTo(end));
        }

        if (kind == "bezier")
        {
            var controls = ValueReaders.List(map.Required("controls"), "a list of points [x, y]", scope.Point);
            return Setting.Of<PathSegment>("", [to, controls], values => new BezierTo(to.At(values), controls.At(values)));
        }

        var (way, _, node) = map.OneOf("through", "center");
        var point = scope.Point(node);
        var isClockwise = scope.Flag(map["clockwise"]);
        var through = point;
        if (way == "center")
        {
            through = Setting.Of("center", [from, to, point, isClockwise], values =>
                Midway(from.At(values), to.At(values), point.At(values), isClockwise.At(values), node));
        }

        return Setting.Of<PathSegment>("", [to, through], values => new ArcTo(to.At(values), through.At(values)));
    }

    /// <summary>A counter-clockwise arc lies to the right of its chord, whether it is the short or the long way round.</summary>
    private static Point Midway(Point from, Point to, Point center, bool isClockwise, Node node)
    {
        var first = from.DistanceTo(center);
        var second = to.DistanceTo(center);
        if (from == to)
        {
            throw node.Fault($"the arc starts and ends at {to}. Use a circle, or two arcs.");
        }

        return Math.Abs(first - second) <= RadiusTolerance * first
            ? center + (isClockwise ? 1 : -1) * (first + second) / 2 * (to - from).Unit.Perpendicular
            : throw node.Fault(
                $"the arc's ends lie {first:G7} and {second:G7} from its centre. Make these equal, or use 'through'.");
    }
}
