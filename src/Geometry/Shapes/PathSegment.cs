using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

/// <summary>One side of a <see cref="PathShape"/>, from where the one before ended. Several may share a name.</summary>
public abstract record PathSegment(Point To, string? Name)
{
    internal abstract Curve From(Point start, ShapeCheck check);

    private protected bool IsOnChord(Point start, Point point) =>
        new Line(start, To).DistanceTo(point) <= 1e-12 * start.DistanceTo(To);
}

public sealed record LineTo(Point To, string? Name = null) : PathSegment(To, Name)
{
    internal override Curve From(Point start, ShapeCheck check)
    {
        if (start == To)
        {
            throw check.Fault($"has a segment of no length at {To}. Remove it.");
        }

        return new Line(start, To);
    }
}

/// <summary>The circular arc that passes through a point on its way.</summary>
public sealed record ArcTo(Point To, Point Through, string? Name = null) : PathSegment(To, Name)
{
    internal override Curve From(Point start, ShapeCheck check)
    {
        check.Finite(Through);
        if (start != Through && Through != To && IsOnChord(start, Through))
        {
            return new Line(start, To);
        }

        var first = Through - start;
        var second = To - Through;
        if (Math.Abs(first.Cross(second)) <= 1e-12 * first.Length * second.Length)
        {
            throw check.Fault($"has no arc from {start} through {Through} to {To}. Give three different points, not in line.");
        }

        return Arc.Through(start, Through, To);
    }
}

/// <summary>A Bezier curve. The controls are the points between its ends: one for a quadratic, two for a cubic.</summary>
public sealed record BezierTo(Point To, IReadOnlyList<Point> Controls, string? Name = null) : PathSegment(To, Name)
{
    private const int MostControls = 20;

    public IReadOnlyList<Point> Controls { get; init => field = new ValueList<Point>(value); } = new ValueList<Point>(Controls);

    internal override Curve From(Point start, ShapeCheck check)
    {
        if (Controls.Count > MostControls)
        {
            throw check.Fault($"has a Bezier curve to {To} with more than {MostControls} control points. Split it into several.");
        }

        foreach (var control in Controls)
        {
            check.Finite(control);
        }

        return Controls.All(control => IsOnChord(start, control))
            ? new LineTo(To).From(start, check)
            : new Bezier([start, .. Controls, To]);
    }
}
