using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Refining;

/// <summary>The centroid of a cell and the variances of its area, from a polygon that follows its sides.</summary>
internal readonly record struct CellSpread(Point Centroid, double Xx, double Yy, double Xy)
{
    private const int SamplesOfCurve = 8;

    /// <summary>The direction in which the cell is longest.</summary>
    public Point Axis => new Point(1, 0).Turned(Math.Atan2(2 * Xy, Xx - Yy) / 2);

    /// <summary>The triangle (0, a, b) has ∫ x = A (ax + bx) / 3 and ∫ x y = A (ax ay + bx by + (ax + bx)(ay + by)) / 12.</summary>
    public static CellSpread Of(IReadOnlyList<Curve> outline)
    {
        var origin = outline[0].Start;
        var area = 0.0;
        var first = default(Point);
        var squares = default(Point);
        var product = 0.0;
        foreach (var side in outline)
        {
            var steps = side.IsStraight ? 1.0 : SamplesOfCurve;
            for (var step = 0; step < steps; step++)
            {
                var a = side.At(step / steps) - origin;
                var b = side.At((step + 1) / steps) - origin;
                var s = a + b;
                var share = a.Cross(b) / 2;
                area += share;
                first += share / 3 * s;
                squares += share / 12 * new Point(a.X * a.X + b.X * b.X + s.X * s.X, a.Y * a.Y + b.Y * b.Y + s.Y * s.Y);
                product += share / 12 * (a.X * a.Y + b.X * b.Y + s.X * s.Y);
            }
        }

        var c = first / area;
        return new CellSpread(origin + c, squares.X / area - c.X * c.X, squares.Y / area - c.Y * c.Y, product / area - c.X * c.Y);
    }

    /// <summary>The length, along a unit vector, of the rectangle with the same variance.</summary>
    public double Extent(Point direction)
    {
        var (x, y) = direction;
        return Math.Sqrt(12 * Math.Max(0, Xx * x * x + 2 * Xy * x * y + Yy * y * y));
    }
}
