using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>The sides of a shape that does not cross itself, running counter-clockwise, with their full names.</summary>
internal sealed record Contour(ShapeCheck Check, List<BoundarySide> Sides, Box Bounds)
{
    public IEnumerable<Curve> Curves => Sides.Select(side => side.Curve);

    public static Contour Of(string name, Shape shape)
    {
        var check = new ShapeCheck(name);
        var prefix = name == MeshEdge.OutlineName ? "" : name + ".";
        var sides = shape.Sides(name)
            .Select(side => new BoundarySide(side.Curve, side.Name is null ? [name] : [prefix + side.Name, name]))
            .ToList();
        var curves = sides.ConvertAll(side => side.Curve);
        var bounds = Loops.Bounds(curves);
        if (shape is Polygon or PathShape)
        {
            curves.ForEach(curve => RefuseCusps(curve, check));
            RefuseCrossings(curves, bounds, check);
        }

        if (Loops.Area(curves) < 0)
        {
            sides = [.. Enumerable.Reverse(sides).Select(side => side with { Curve = side.Curve.Reversed() })];
        }

        return new Contour(check, sides, bounds);
    }

    public bool Encloses(Point point) => Bounds.Contains(point) && Loops.Encloses(Curves, point);

    /// <summary>Refuses a shape whose mean width is lost in the tolerance.</summary>
    public void RequireWidth(double tolerance)
    {
        if (!(Loops.Area([.. Curves]) > 20 * tolerance * Bounds.Diagonal))
        {
            throw Check.Fault($"at {Bounds.Center} is too small or too thin to mesh. Make it wider than {100 * tolerance:G1}.");
        }
    }

    private static void RefuseCusps(Curve curve, ShapeCheck check)
    {
        if (curve is not Bezier)
        {
            return;
        }

        var slowest = 1e-6 * curve.Bounds.Diagonal;
        foreach (var t in curve.AxisExtrema())
        {
            if (t is > 1e-3 and < 1 - 1e-3 && curve.Derivative(t).Length < slowest)
            {
                throw check.Fault($"has a Bezier curve that turns back on itself at {curve.At(t)}. Split it there in two.");
            }
        }
    }

    private static void RefuseCrossings(List<Curve> curves, Box bounds, ShapeCheck check)
    {
        var arrangement = new Arrangement(curves, curves.Count, [], Tolerances.Coincidence(bounds));
        var startVertices = new HashSet<int>();
        foreach (var edge in arrangement.Edges)
        {
            // The two sides of a pointed tip may run together for a little way.
            var net = edge.NetCount(_ => true);
            if (net == 0 && edge.Curve.Chord < 1e-4 * bounds.Diagonal)
            {
                continue;
            }

            var start = net > 0 ? edge.Start : edge.End;
            if (Math.Abs(net) != 1 || !startVertices.Add(start))
            {
                var place = Math.Abs(net) != 1 ? edge.Curve.At(0.5) : arrangement.Vertices.Points[start];
                throw check.Fault(
                    $"crosses or touches itself at {place.ForMessage(bounds)}. List its points in order around it.");
            }
        }
    }
}
