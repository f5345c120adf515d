using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Studies.Fitting;

/// <summary>A part of a cell or of a curve, with the box over which terms are enclosed for it.</summary>
internal interface IPortion
{
    Box Bounds { get; }

    /// <summary>A point of it. Null if it has none at its middle.</summary>
    Point? Middle { get; }

    IEnumerable<IPortion> Parts();
}

/// <summary>A curve between two parameters.</summary>
internal readonly record struct Stretch(Curve Curve, double From, double To) : IPortion
{
    /// <summary>Over this much of its parameter, a curve is near enough to a parabola for three points to bound it.</summary>
    private const double Short = 0.125;

    public double Halfway => At(0.5);

    public Point? Middle => Curve.At(Halfway);

    public Box Bounds => Curve.IsStraight || To - From <= Short ? Around(Curve.At) : Curve.Part(From, To).Bounds;

    /// <summary>A box that holds the curve's derivatives.</summary>
    public Box Velocities => Curve.IsStraight || To - From <= Short
        ? Around(Curve.Derivative)
        : Halves().First.Velocities.Union(Halves().Second.Velocities);

    /// <summary>The parameter at a share of the way.</summary>
    public double At(double share) => double.Lerp(From, To, share);

    public (Stretch First, Stretch Second) Halves() => (this with { To = Halfway }, this with { From = Halfway });

    public IEnumerable<IPortion> Parts() => [Halves().First, Halves().Second];

    private Box Around(Func<double, Point> function)
    {
        var (start, end) = (function(From), function(To));
        var sag = Curve.IsStraight ? 0 : function(Halfway).DistanceTo((start + end) / 2);
        return Box.Around(start).Union(Box.Around(end)).Grown(2 * sag);
    }
}

/// <summary>What a box holds of a cell.</summary>
/// <param name="Polygon">Straight lines that follow the cell's sides, since those are far quicker to ask.</param>
internal sealed record CellPortion(Box Bounds, List<Curve> Polygon) : IPortion
{
    private const int LinesOfCurve = 16;

    public Point? Middle => Loops.Encloses(Polygon, Bounds.Center) ? Bounds.Center : null;

    /// <summary>Whether the box holds nothing of the cell, for certain.</summary>
    public bool IsEmpty => Polygon.TrueForAll(line => line.DistanceTo(Bounds.Center) > 0.6 * Bounds.Diagonal) && Middle is null;

    public static CellPortion Whole(IReadOnlyList<Curve> outline) => new(Loops.Bounds(outline), [.. outline.SelectMany(Lines)]);

    public static Box[] Quarters(Box box)
    {
        var (min, max) = box;
        Point[] corners = [min, new(max.X, min.Y), max, new(min.X, max.Y)];
        return Array.ConvertAll(corners, corner => Box.Around(corner).Union(Box.Around(box.Center)));
    }

    public IEnumerable<IPortion> Parts() =>
        Quarters(Bounds).Select(box => this with { Bounds = box }).Where(part => !part.IsEmpty);

    private static IEnumerable<Curve> Lines(Curve side)
    {
        var count = side.IsStraight ? 1.0 : LinesOfCurve;
        return Enumerable.Range(0, (int)count).Select(i => new Line(side.At(i / count), side.At((i + 1) / count)));
    }
}
