using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

/// <summary>
/// A rectangle, turned about its centre. Its sides keep the names they had before turning; rounded corners have none.
/// </summary>
public sealed record Rectangle(double Width, double Height, Point Center = default, double Rotation = 0, double CornerRadius = 0)
    : Shape
{
    public override IReadOnlyList<string> EdgeNames => ["left", "right", "bottom", "top"];

    private protected override IReadOnlyList<ShapeSide> Trace(ShapeCheck check)
    {
        Validate(check);
        string[] names = ["bottom", "right", "top", "left"];
        var sides = new List<ShapeSide>();
        var along = Point.Direction(Rotation);
        for (var i = 0; i < 4; i++)
        {
            var (length, depth) = i % 2 == 0 ? (Width, Height) : (Height, Width);
            var outward = -along.Perpendicular;
            var middle = depth / 2 * outward;
            var half = (length / 2 - CornerRadius) * along;
            var end = Center + (middle + half);
            if (length > 2 * CornerRadius)
            {
                sides.Add(new ShapeSide(new Line(Center + (middle - half), end), names[i]));
            }

            if (CornerRadius > 0)
            {
                var corner = Arc.Ellipse(end - CornerRadius * outward, CornerRadius * outward, CornerRadius * along);
                sides.Add(new ShapeSide(corner.Part(0, 0.25)));
            }

            along = along.Perpendicular;
        }

        return sides;
    }

    private void Validate(ShapeCheck check)
    {
        check.Positive(Width, "width");
        check.Positive(Height, "height");
        check.Finite(Center);
        check.Finite(Rotation, "rotation");
        var limit = Math.Min(Width, Height) / 2;
        if (!(CornerRadius >= 0 && CornerRadius <= limit * (1 + 1e-12)))
        {
            throw check.Fault($"has a corner radius of {CornerRadius}. Give one from 0 to half the shorter side, {limit}.");
        }
    }
}
