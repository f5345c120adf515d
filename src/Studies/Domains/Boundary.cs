using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Domains;

/// <summary>One of the boundary's curves, or a part of one.</summary>
internal readonly record struct Stretch(Curve Curve, bool IsWhole);

/// <summary>Questions about a domain's edges that are asked before there is a mesh.</summary>
internal static class Boundary
{
    /// <summary>A condition is tried this often along each curve, so a shorter stretch may be missed.</summary>
    private const int MostSamples = 4096;

    /// <summary>The many short edges of a mesh file share the samples of this many curves.</summary>
    private const int FewCurves = 64;
    private const int FewestSamples = 16;
    private const int Halvings = 44;

    /// <summary>The distance within which two typed points are one.</summary>
    public static double Reach(Domain domain) => 1e-6 * domain.Bounds.Diagonal;

    /// <summary>Tells whether a point is on the plate: to the left of the nearest edge, or on it.</summary>
    public static Func<Point, bool> Encloses(Domain domain)
    {
        var (curves, reach) = (domain.Edges([MeshEdge.BoundaryName]), Reach(domain));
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

    /// <summary>Whether a place has this point of a boundary edge.</summary>
    public static bool Covers(Place place, MeshEdge edge, Point at) =>
        place is OnEdges edges && edges.Names.Any(edge.Names.Contains) && (edges.Where?.Invoke(at) ?? true);

    /// <summary>The stretches of the named edges on which the place's condition holds.</summary>
    public static List<Stretch> Stretches(Domain domain, OnEdges place)
    {
        var (curves, reach) = (domain.Edges(place.Names), Reach(domain));
        var samples = Math.Clamp(MostSamples * FewCurves / Math.Max(curves.Count, 1), FewestSamples, MostSamples);
        return [.. curves.SelectMany(curve => Intervals(curve, place.Where ?? (_ => true), samples)
            .Select(interval =>
                interval is (0, 1) ? new(curve, true) : new Stretch(curve.Part(interval.From, interval.To), false))
            .Where(stretch => stretch.Curve.Length > reach))];
    }

    private static IEnumerable<(double From, double To)> Intervals(Curve curve, Func<Point, bool> holds, int samples)
    {
        // The ends themselves are left out: there a condition such as x < 50 turns on round-off.
        const double Margin = 1e-9;
        var before = Margin;
        double? from = holds(curve.At(before)) ? 0 : null;
        for (var i = 0; i <= samples; i++)
        {
            var after = Math.Min((i + 0.5) / samples, 1 - Margin);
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
