using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>
/// The smooth curve that a shape's straight sides stand for. It passes the same vertices without any kink below an angle. Sides
/// that were drawn as curves stay as they are.
/// </summary>
internal sealed record RoundedShape(Shape Drawn, double Degrees) : Shape
{
    public override IReadOnlyList<string> EdgeNames => Drawn.EdgeNames;

    private protected override IReadOnlyList<ShapeSide> Trace(ShapeCheck check)
    {
        var sides = Drawn.Sides(check.Name);
        var edges = sides
            .Select((side, index) => new MeshEdge(index, (index + 1) % sides.Count, side.Curve, [MeshEdge.BoundaryName]))
            .ToList();
        var bent = BoundaryKinks.Rounded(edges, double.DegreesToRadians(Degrees), keepsCurves: true);
        return [.. sides.Select((side, index) => side with { Curve = bent.GetValueOrDefault(index, side.Curve) })];
    }
}
