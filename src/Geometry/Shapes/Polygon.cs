using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

/// <summary>A polygon of either orientation. Its side edge1 runs from the first vertex to the second, and so on.</summary>
public sealed record Polygon(IReadOnlyList<Point> Vertices) : Shape
{
    public IReadOnlyList<Point> Vertices { get; init => field = new ValueList<Point>(value); } = new ValueList<Point>(Vertices);

    public override IReadOnlyList<string> EdgeNames => [.. Enumerable.Range(1, SideCount).Select(number => $"edge{number}")];

    // Many write the first vertex again at the end.
    private int SideCount => Vertices.Count > 1 && Vertices[0] == Vertices[^1] ? Vertices.Count - 1 : Vertices.Count;

    private protected override IReadOnlyList<ShapeSide> Trace(ShapeCheck check)
    {
        if (SideCount < 3)
        {
            throw check.Fault($"has too few vertices ({SideCount}). A polygon needs at least three.");
        }

        var sides = new List<ShapeSide>();
        foreach (var (index, name) in EdgeNames.Index())
        {
            var start = Vertices[index];
            var end = Vertices[(index + 1) % SideCount];
            check.Finite(start);
            if (start == end)
            {
                throw check.Fault($"has the vertex {start} twice in a row. Remove one of them.");
            }

            sides.Add(new ShapeSide(new Line(start, end), name));
        }

        return sides;
    }
}
