using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Layouts;

/// <summary>One of the boundary's curves, or a part of one.</summary>
internal readonly record struct Stretch(Curve Curve, bool IsWhole);

/// <summary>Questions about a region's edges that are asked before there is a mesh.</summary>
internal static class Boundary
{
    /// <summary>A condition is tried this often along each curve, so a shorter stretch may be missed.</summary>
    private const int Samples = 4096;
    private const int Halvings = 44;

    /// <summary>The distance within which two typed points are one.</summary>
    public static double Reach(Region region) => 1e-6 * region.Bounds.Diagonal;

    /// <summary>Tells whether a point is on the plate: to the left of the nearest edge, or on it.</summary>
    public static Func<Point, bool> Encloses(Region region)
    {
        var (curves, reach) = (region.Edges([MeshEdge.BoundaryName]), Reach(region));
        return point =>
        {
            var feet = curves.Select(curve =>
            {
                var t = curve.Nearest(point);
                return (Distance: point.DistanceTo(curve.At(t)), Side: curve.Tangent(t).Cross(point - curve.At(t)));
            }).ToList();
            var least = feet.Min(foot => foot.Distance);

            // Of the two edges at a corner, the one that faces the point decides.
            var facing = feet.Where(foot => foot.Distance <= least * (1 + 1e-9)).MaxBy(foot => Math.Abs(foot.Side));
            return least <= reach || facing.Side > 0;
        };
    }

    /// <summary>The stretches of the named edges on which the place's condition holds.</summary>
    public static List<Stretch> Stretches(Region region, OnEdges place)
    {
        var reach = Reach(region);
        return [.. region.Edges(place.Names).SelectMany(curve => Intervals(curve, place.Where ?? (_ => true))
            .Select(interval =>
                interval is (0, 1) ? new(curve, true) : new Stretch(curve.Part(interval.From, interval.To), false))
            .Where(stretch => stretch.Curve.Length > reach))];
    }

    private static IEnumerable<(double From, double To)> Intervals(Curve curve, Func<Point, bool> holds)
    {
        // The ends themselves are left out: there a condition such as x < 50 turns on round-off.
        const double Margin = 1e-9;
        var before = Margin;
        double? from = holds(curve.At(before)) ? 0 : null;
        for (var i = 0; i <= Samples; i++)
        {
            var after = Math.Min((i + 0.5) / Samples, 1 - Margin);
            if (holds(curve.At(after)) != from.HasValue)
            {
                var switched = Switch(t => holds(curve.At(t)) == from.HasValue, before, after);
                if (from is { } start)
                {
                    yield return (start, switched);
                }

                from = from is null ? switched : null;
            }

            before = after;
        }

        if (from is { } last)
        {
            yield return (last, 1);
        }
    }

    private static double Switch(Func<double, bool> isAsBefore, double before, double after)
    {
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (before + after) / 2;
            (before, after) = isAsBefore(middle) ? (middle, after) : (before, middle);
        }

        return after;
    }
}
