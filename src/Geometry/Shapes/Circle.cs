using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

public sealed record Circle(Point Center, double Radius) : Shape
{
    private protected override IReadOnlyList<ShapeSide> Trace(ShapeCheck check)
    {
        check.Finite(Center);
        check.Positive(Radius, "radius");
        return [new ShapeSide(Arc.Ellipse(Center, new Point(Radius, 0), new Point(0, Radius)))];
    }
}
