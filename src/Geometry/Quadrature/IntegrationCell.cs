using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Quadrature;

/// <summary>A loop to integrate over: its sides without hanging nodes, and the scales against which errors are judged.</summary>
internal sealed class IntegrationCell
{
    private readonly List<Point> _outline = [];

    public IntegrationCell(IReadOnlyList<Curve> loop, int degree)
    {
        Degree = degree;
        RoundOff = 1e-15 * loop.Max(curve => Math.Max(curve.Start.Length, curve.At(0.5).Length));
        Sides = [.. WithoutHangingNodes(loop).Select(curve => new PatchSide(curve))];
        foreach (var side in Sides)
        {
            var step = side.IsStraight ? PatchSide.Steps : 2;
            for (var i = 0; i < PatchSide.Steps; i += step)
            {
                _outline.Add(side.Sample(i).Position);
            }
        }

        Center = _outline[0] + _outline.Aggregate(default(Point), (sum, point) => sum + (point - _outline[0])) / _outline.Count;
        Axis = PrincipalAxis();
        Length = Spread(Axis);
        Width = Spread(Axis.Perpendicular);

        double Spread(Point direction) =>
            RoundOff + Math.Sqrt(_outline.Select(point => (point - Center).Dot(direction)).Average(offset => offset * offset));
    }

    public int Degree { get; }

    /// <summary>The round-off of a position.</summary>
    public double RoundOff { get; }

    public List<PatchSide> Sides { get; }

    public Point Center { get; }

    /// <summary>The direction in which the cell is longest.</summary>
    public Point Axis { get; }

    /// <summary>The root mean square of the outline's offsets along the axis.</summary>
    public double Length { get; }

    /// <summary>The same across the axis.</summary>
    public double Width { get; }

    /// <summary>
    /// A coordinate, gradient . (x - Center) - offset, that spans [-1, 1] over the cell. The gradient makes an angle (given as
    /// cosine and sine) with the vector once the cell is scaled to be round, so that even steps of it suit a thin cell too.
    /// </summary>
    public (Point Gradient, double Offset) Coordinate(Point vector, Point angle)
    {
        var scaled = vector == default
            ? new Point(1, 0)
            : new Point(vector.Dot(Axis) / Length, Axis.Cross(vector) / Width).Unit;
        var turned = angle.X * scaled + angle.Y * scaled.Perpendicular;
        var gradient = turned.X / Length * Axis + turned.Y / Width * Axis.Perpendicular;
        var low = 0.0;
        var high = 0.0;
        foreach (var point in _outline)
        {
            var value = gradient.Dot(point - Center);
            low = double.MinNative(low, value);
            high = double.MaxNative(high, value);
        }

        // A cell with no width has a span of zero. Any other's is at least twice its root mean square.
        var span = Math.Max(high - low, 1);
        return (2 / span * gradient, (high + low) / span);
    }

    // The axis makes the angle a with x, where tan 2a = sum 2 x y / sum (x^2 - y^2).
    private Point PrincipalAxis()
    {
        var difference = 0.0;
        var product = 0.0;
        foreach (var point in _outline)
        {
            var (x, y) = point - Center;
            difference = difference + x * x - y * y;
            product += 2 * x * y;
        }

        var (sin, cos) = Math.SinCos(Math.Atan2(product, difference) / 2);
        return new Point(cos, sin);
    }

    private List<Curve> WithoutHangingNodes(IReadOnlyList<Curve> loop)
    {
        List<Curve> curves = [.. loop];
        for (var i = curves.Count - 1; i >= 0 && curves.Count > 2; i--)
        {
            if (!curves[i].IsStraight)
            {
                continue;
            }

            var next = (i + 1) % curves.Count;
            var first = curves[i].End - curves[i].Start;
            var second = curves[next].End - curves[next].Start;
            var isInLine = Math.Abs(first.Cross(second)) <= RoundOff * (first + second).Length && first.Dot(second) >= 0;
            if (first == default)
            {
                curves.RemoveAt(i);
            }
            else if (curves[next].IsStraight && isInLine)
            {
                curves[next] = new Line(curves[i].Start, curves[next].End);
                curves.RemoveAt(i);
            }
        }

        return curves;
    }
}
