using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>A smooth piece of a boundary, from corner to corner.</summary>
internal sealed record BoundarySide(Curve Curve, IReadOnlyList<string> Names)
{
    public bool IsOfOutline => Names.Contains(MeshEdge.OutlineName);
}

/// <summary>The whole edge of one connected plate, which lies to the left of every side.</summary>
/// <param name="Chains">The closed loops: one counter-clockwise around the plate, and one clockwise around each void.</param>
/// <param name="Holes">The bounds of each void that the plate surrounds.</param>
/// <param name="Bounds">The outline's bounds.</param>
internal sealed record Boundary(List<List<BoundarySide>> Chains, List<Box> Holes, double Area, Box Bounds, double Tolerance)
{
    public List<BoundarySide> Sides { get; } = [.. Chains.SelectMany(chain => chain)];

    public List<Curve> Curves { get; } = [.. Chains.SelectMany(chain => chain).Select(side => side.Curve)];

    public List<Curve> Named(IReadOnlyList<string> names) =>
        [.. Sides.Where(side => side.Names.Any(names.Contains)).Select(side => side.Curve)];

    /// <summary>
    /// The point of the plate that a user means: a corner or a point of an edge, if it is as near as typing allows.
    /// </summary>
    /// <param name="role">What the point is, for the error if it lies outside.</param>
    public Point Locate(Point point, string role)
    {
        if (!point.IsFinite)
        {
            throw new GeometryException($"The {role} {point} is not a finite point. Give one on the plate.");
        }

        var reach = Tolerances.Typed(Bounds) / 2;
        var corner = Curves.Select(curve => curve.Start).MinBy(point.DistanceTo);
        if (corner.DistanceTo(point) <= reach)
        {
            return corner;
        }

        var nearest = Loops.NearestPoint(Curves, point);
        var isInside = Loops.Encloses(Curves, point);
        if (nearest.DistanceTo(point) <= (isInside ? reach : 2 * reach))
        {
            return nearest;
        }

        if (isInside)
        {
            return point;
        }

        // A side's last name is that of the whole boundary, and the one before it is its shape's.
        var shape = Sides.OrderBy(side => side.Curve.DistanceTo(point)).First().Names[^2];
        throw new GeometryException(
            $"The {role} {point} lies outside the plate. "
            + $"The nearest point of the plate is {nearest.ForMessage(Bounds)}, on '{shape}'.",
            shape);
    }
}
