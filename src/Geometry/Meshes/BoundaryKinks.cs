using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshes;

/// <summary>Two boundary edges that follow each other, and the angle in radians by which the second turns away.</summary>
internal readonly record struct Kink(int Before, int After, double Angle);

/// <summary>Finds the kinks of a boundary, and rounds those that only come from drawing a curve with straight edges.</summary>
internal static class BoundaryKinks
{
    /// <summary>In radians. A smaller kink is the round-off of a straight side.</summary>
    public const double InLine = 1e-3;

    /// <summary>An edge so many times as long as its neighbour is a straight side that runs into a fillet.</summary>
    private const double StraightSideRatio = 3;

    public static List<Kink> Of(IReadOnlyList<MeshEdge> edges)
    {
        var leaving = Enumerable.Range(0, edges.Count).Where(edge => edges[edge].IsBoundary).ToLookup(edge => edges[edge].Start);
        var kinks = new List<Kink>();
        foreach (var before in leaving.SelectMany(atVertex => atVertex))
        {
            if (leaving.Contains(edges[before].End))
            {
                var after = leaving[edges[before].End].First();
                kinks.Add(new Kink(before, after, edges[before].Curve.Tangent(1).AngleTo(edges[after].Curve.Tangent(0))));
            }
        }

        return kinks;
    }

    /// <summary>
    /// Cubics that replace edges, so that the boundary passes the same vertices without any kink below the angle.
    /// </summary>
    /// <param name="keepsCurves">Whether only straight edges may be replaced.</param>
    public static Dictionary<int, Curve> Rounded(IReadOnlyList<MeshEdge> edges, double angle, bool keepsCurves = false)
    {
        var kinks = Of(edges).FindAll(kink => Math.Abs(kink.Angle) < angle);
        var kept = new HashSet<int>();
        kept.UnionWith(kinks.Where(kink => IsKept(kink.Before, kink.After, kink.Angle)).Select(kink => kink.Before));
        kept.UnionWith(kinks.Where(kink => IsKept(kink.After, kink.Before, kink.Angle)).Select(kink => kink.After));

        var turnAtStart = new Dictionary<int, double>();
        var turnAtEnd = new Dictionary<int, double>();
        foreach (var kink in kinks.Where(kink => !kept.Contains(kink.Before) || !kept.Contains(kink.After)))
        {
            var share = ShareOfEdgeBefore(kink);
            turnAtEnd[kink.Before] = share * kink.Angle;
            turnAtStart[kink.After] = (share - 1) * kink.Angle;
        }

        var cubics = new Dictionary<int, Curve>();
        foreach (var edge in turnAtStart.Keys.Union(turnAtEnd.Keys).Except(kept))
        {
            // An edge that ends in a corner bends as an arc does: as much at that end as at the other.
            var atStart = turnAtStart.TryGetValue(edge, out var start) ? start : -turnAtEnd[edge];
            var atEnd = turnAtEnd.TryGetValue(edge, out var end) ? end : -turnAtStart[edge];
            cubics[edge] = Bent(edges[edge].Curve, atStart, atEnd);
        }

        return cubics;

        double Chord(int edge) => edges[edge].Curve.Chord;

        bool IsKept(int edge, int neighbour, double kinkAngle) => edges[edge].Curve.IsStraight
            ? Math.Abs(kinkAngle) < InLine || Chord(edge) > StraightSideRatio * Chord(neighbour)
            : keepsCurves;

        // As on the circle through three vertices, each edge takes a share of the kink that goes with its length.
        double ShareOfEdgeBefore(Kink kink)
        {
            if (kept.Contains(kink.Before))
            {
                return 0;
            }

            return kept.Contains(kink.After) ? 1 : Chord(kink.Before) / (Chord(kink.Before) + Chord(kink.After));
        }
    }

    /// <summary>
    /// The cubic whose end tangents are the curve's, turned by two angles. Its handles are those that best fit an arc.
    /// </summary>
    private static Bezier Bent(Curve curve, double atStart, double atEnd)
    {
        var first = curve.Tangent(0).Turned(atStart);
        var last = curve.Tangent(1).Turned(atEnd);
        var handle = curve.Chord / (3 * Math.Pow(Math.Cos(first.AngleTo(last) / 4), 2));
        return new Bezier([curve.Start, curve.Start + handle * first, curve.End - handle * last, curve.End]);
    }
}
