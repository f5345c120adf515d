using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Where a ply written as phi⟨T0|T1⟩ has the angle T0, and how far from there it reaches T1.</summary>
internal readonly record struct SteeringFrame(Point Center, double LengthAlongX, double LengthAlongY)
{
    public static Setting<SteeringFrame> Read(Node? node, Setting<Box> bounds, Scope scope)
    {
        var map = node?.AsMap("center", "length");
        var center = map?["center"] is { } place ? scope.Point(place) : bounds.Select(box => box.Center);
        var lengths = map?["length"] is { } length
            ? scope.Positive(length).Select(given => (X: given, Y: given))
            : bounds.Select(box => (X: box.Width / 2, Y: box.Height / 2));
        return Setting.Of("steering", [center, lengths], values =>
        {
            var (x, y) = lengths.At(values);
            return new SteeringFrame(center.At(values), x, y);
        });
    }

    public AngleField Field(double phi, double atCenter, double atEdge)
    {
        if (atCenter == atEdge)
        {
            return new ConstantAngle(phi + atCenter);
        }

        // Opposite axes give the same field, so both are written as the one in (-90, 90].
        var axis = phi - 180 * Math.Ceiling(phi / 180 - 0.5);
        return new LinearAngle(Center, axis, Math.Abs(axis) <= 45 ? LengthAlongX : LengthAlongY, phi + atCenter, phi + atEdge);
    }
}
