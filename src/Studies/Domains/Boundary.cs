using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Domains;

/// <summary>One of the boundary's curves, or a part of one.</summary>
internal readonly record struct BoundarySegment(Curve Curve, bool IsWhole);

/// <summary>Questions about a domain's edges that are asked before there is a mesh.</summary>
internal static class Boundary
{
    /// <summary>A condition is tried this often along each curve, besides the stretches between its switches.</summary>
    private const int MostSamples = 4096;

    /// <summary>The many short edges of a mesh file share the samples of this many curves.</summary>
    private const int FewCurves = 64;

    private const int FewestSamples = 16;
    private const int Bisections = 44;

    /// <summary>The distance within which two typed points are one.</summary>
    public static double MergeDistance(Domain domain) => 1e-6 * domain.Bounds.Diagonal;

    /// <summary>Tells whether a point is on the plate: to the left of the nearest edge, or on it.</summary>
    public static Func<Point, bool> Encloses(Domain domain)
    {
        var curves = domain.Edges([MeshEdge.BoundaryName]);
        var tolerance = MergeDistance(domain);
        return point =>
        {
            var offsets = curves.Select(curve => Offset(curve, point)).ToList();
            var least = offsets.Min(offset => offset.Distance);

            // Of the two edges at a corner, the one that faces the point decides.
            var nearest = offsets.Where(offset => offset.Distance <= least * (1 + 1e-9));
            var facing = nearest.MaxBy(offset => Math.Abs(offset.ToLeft));
            return least <= tolerance || facing.ToLeft > 0;
        };
    }

    /// <summary>Whether a place has this point of a boundary edge.</summary>
    public static bool Covers(Place place, MeshEdge edge, Point at) =>
        place is OnEdges edges && edges.Names.Any(edge.Names.Contains) && (edges.Where?.Invoke(at) ?? true);

    /// <summary>The segments of the named edges on which the place's condition holds.</summary>
    /// <param name="condition">The same as a term. Without it, a segment that is shorter than the samples may be missed.</param>
    public static List<BoundarySegment> Segments(Domain domain, OnEdges place, Term? condition = null)
    {
        var curves = domain.Edges(place.Names);
        var tolerance = MergeDistance(domain);
        var samples = Math.Clamp(MostSamples * FewCurves / Math.Max(curves.Count, 1), FewestSamples, MostSamples);
        var segments = new List<BoundarySegment>();
        foreach (var curve in curves)
        {
            var even = Enumerable.Range(0, samples + 1).Select(i => (i + 0.5) / samples);
            var stations = condition is null ? even : even.Concat(BetweenSwitches(condition, curve, domain)).Order();
            foreach (var (from, to) in Intervals(curve, place.Where ?? (_ => true), stations))
            {
                var isWhole = from == 0 && to == 1;
                var part = isWhole ? curve : curve.Part(from, to);
                if (part.Length > tolerance)
                {
                    segments.Add(new BoundarySegment(part, isWhole));
                }
            }
        }

        return segments;
    }

    /// <summary>How far a point is from a curve, and how much of that lies to the curve's left.</summary>
    private static (double Distance, double ToLeft) Offset(Curve curve, Point point)
    {
        var t = curve.Nearest(point);
        var foot = curve.At(t);
        return (point.DistanceTo(foot), curve.Tangent(t).Cross(point - foot));
    }

    private static IEnumerable<double> BetweenSwitches(Term condition, Curve curve, Domain domain)
    {
        try
        {
            var stretches = EdgeSwitches.SmoothStretches(condition, curve, Tolerances.Coincidence(domain.Bounds));
            return stretches.Select(stretch => stretch.Halfway);
        }
        catch (TooIntricateException)
        {
            return [];
        }
    }

    private static IEnumerable<(double From, double To)> Intervals(
        Curve curve, Func<Point, bool> holds, IEnumerable<double> stations)
    {
        // The ends themselves are left out: there a condition such as x < 50 turns on round-off.
        const double Margin = 1e-9;
        var before = Margin;
        double? from = holds(curve.At(before)) ? 0 : null;
        foreach (var station in stations)
        {
            var after = Math.Clamp(station, Margin, 1 - Margin);
            if (holds(curve.At(after)) != from.HasValue)
            {
                var switched = Bisect(t => holds(curve.At(t)) == from.HasValue, before, after);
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

    private static double Bisect(Func<double, bool> isAsBefore, double before, double after)
    {
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (before + after) / 2;
            if (isAsBefore(middle))
            {
                before = middle;
            }
            else
            {
                after = middle;
            }
        }

        return after;
    }
}
