using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

/// <summary>An ellipse whose first semi-axis makes the angle <paramref name="Rotation"/> with +x.</summary>
public sealed record Ellipse(Point Center, double SemiAxisA, double SemiAxisB, double Rotation = 0) : Shape
{
    private protected override IReadOnlyList<ShapeSide> Trace(ShapeCheck check)
    {
        check.Finite(Center);
        check.Positive(SemiAxisA, "semi-axis");
        check.Positive(SemiAxisB, "semi-axis");
        check.Finite(Rotation, "rotation");
        var axis = Point.Direction(Rotation);
        return [new ShapeSide(Arc.Ellipse(Center, SemiAxisA * axis, SemiAxisB * axis.Perpendicular))];
    }
}
