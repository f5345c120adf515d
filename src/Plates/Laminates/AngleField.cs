using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;

namespace PlateSweep.Plates.Laminates;

/// <summary>
/// A ply's fibre angle over the plate: degrees, counter-clockwise from +x. Plies whose fields are equal are evaluated
/// once, and a stack is known to be symmetric by that equality.
/// </summary>
public abstract record AngleField
{
    /// <summary>The straight lines across which the angle's slope may jump.</summary>
    public virtual IEnumerable<Crease> Kinks => [];

    public abstract double At(Point point);

    /// <summary>The field with the opposite sign everywhere.</summary>
    public virtual AngleField Negated() => new NegatedAngle(this);

    /// <summary>The unit vector along the fibres at a point. Without a point, steered fibres are taken at 0°.</summary>
    internal Point FibreAt(Point? point)
    {
        if (point is { } place)
        {
            return Point.Direction(At(place));
        }

        return Point.Direction(this is ConstantAngle straight ? straight.Degrees : 0);
    }

    private sealed record NegatedAngle(AngleField Original) : AngleField
    {
        public override IEnumerable<Crease> Kinks => Original.Kinks;

        public override double At(Point point) => -Original.At(point);

        public override AngleField Negated() => Original;
    }
}

/// <summary>Straight fibres.</summary>
public sealed record ConstantAngle(double Degrees) : AngleField
{
    public override double At(Point point) => Degrees;

    public override AngleField Negated() => new ConstantAngle(-Degrees);
}

/// <summary>
/// AtCenter + (AtEdge − AtCenter) |s| / Length, where s is the distance from Center along the axis that is turned by
/// AxisDegrees from +x. Both angles count from +x, not from that axis.
/// </summary>
public sealed record LinearAngle(Point Center, double AxisDegrees, double Length, double AtCenter, double AtEdge) : AngleField
{
    private readonly Point _axis = Point.Direction(AxisDegrees);

    /// <summary>Cannot be changed in a copy, because the axis is derived from it.</summary>
    public double AxisDegrees { get; } = AxisDegrees;

    public override IEnumerable<Crease> Kinks => [new(Center, _axis.Perpendicular)];

    public override double At(Point point) => AtCenter + (AtEdge - AtCenter) * Math.Abs((point - Center).Dot(_axis)) / Length;

    public override AngleField Negated() => this with { AtCenter = -AtCenter, AtEdge = -AtEdge };
}

/// <summary>Any function of the position. It is called from several threads.</summary>
/// <param name="KnownKinks">The function's <see cref="AngleField.Kinks"/>, if it has any.</param>
public sealed record FunctionAngle(Func<Point, double> Degrees, IReadOnlyList<Crease>? KnownKinks = null) : AngleField
{
    public override IEnumerable<Crease> Kinks => KnownKinks ?? [];

    public override double At(Point point) => Degrees(point);
}
