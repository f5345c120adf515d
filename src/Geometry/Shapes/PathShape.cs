using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

/// <summary>A chain of lines, arcs and Bezier curves, of either orientation, that ends where it starts.</summary>
public sealed record PathShape(Point Start, IReadOnlyList<PathSegment> Segments) : Shape
{
    public IReadOnlyList<PathSegment> Segments { get; init => field = new ValueList<PathSegment>(value); } =
        new ValueList<PathSegment>(Segments);

    public override IReadOnlyList<string> EdgeNames => [.. Segments.Select(segment => segment.Name).OfType<string>().Distinct()];

    private protected override IReadOnlyList<ShapeSide> Trace(ShapeCheck check)
    {
        if (Segments.Count == 0)
        {
            throw check.Fault($"is a path without segments. Add lines, arcs or Bezier curves that lead back to its start.");
        }

        check.Finite(Start);
        var sides = new List<ShapeSide>();
        var from = Start;
        foreach (var segment in Segments)
        {
            check.Finite(segment.To);
            sides.Add(new ShapeSide(segment.From(from, check), segment.Name));
            from = segment.To;
        }

        if (from.DistanceTo(Start) > Tolerances.Typed(Loops.Bounds(sides.Select(side => side.Curve))))
        {
            throw check.Fault($"is not closed: it starts at {Start} and ends at {from}. Add a segment back to its start.");
        }

        // The last segment is drawn again, to end exactly on the start.
        var closing = Segments[^1] with { To = Start };
        sides[^1] = sides[^1] with { Curve = closing.From(sides[^1].Curve.Start, check) };
        return sides;
    }
}
