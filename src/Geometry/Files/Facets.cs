using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files;

/// <summary>The slight kinks that a mesher leaves where it follows a curve with straight or parabolic edges.</summary>
public static class Facets
{
    /// <summary>In radians. A smaller kink is the round-off of a straight side.</summary>
    public const double InLine = 1e-3;

    /// <summary>An edge so many times as long as its neighbour is a straight side that runs into a fillet.</summary>
    private const double Longer = 3;

    /// <summary>The boundary edges that follow each other, with the angle in radians by which the second turns away.</summary>
    public static List<(int Before, int After, double Angle)> Joints(IReadOnlyList<MeshEdge> edges)
    {
        var leaving = edges.Index().Where(edge => edge.Item.IsBoundary).ToLookup(edge => edge.Item.Start, edge => edge.Index);
        return [.. from before in leaving.SelectMany(atVertex => atVertex)
                   from after in leaving[edges[before].End].Take(1)
                   select (before, after, edges[before].Curve.Tangent(1).AngleTo(edges[after].Curve.Tangent(0)))];
    }

    /// <summary>
    /// Cubics that replace edges, so that the boundary passes the same vertices without any kink below the angle.
    /// </summary>
    /// <param name="keepsCurves">Whether only straight edges may be replaced.</param>
    internal static Dictionary<int, Curve> Rounded(IReadOnlyList<MeshEdge> edges, double angle, bool keepsCurves = false)
    {
        double Chord(int edge) => edges[edge].Curve.Start.DistanceTo(edges[edge].Curve.End);
        var joints = Joints(edges).FindAll(joint => Math.Abs(joint.Angle) < angle);
        var kept = joints.Select(joint => (Edge: joint.Before, Other: joint.After, joint.Angle))
            .Concat(joints.Select(joint => (Edge: joint.After, Other: joint.Before, joint.Angle)))
            .Where(end => edges[end.Edge].Curve.IsStraight
                ? Math.Abs(end.Angle) < InLine || Chord(end.Edge) > Longer * Chord(end.Other)
                : keepsCurves)
            .Select(end => end.Edge).ToHashSet();

        // As on the circle through three vertices, each edge takes a share of the kink that goes with its length.
        Dictionary<int, double> atStart = [], atEnd = [];
        foreach (var (before, after, kink) in joints.Where(
            joint => !kept.Contains(joint.Before) || !kept.Contains(joint.After)))
        {
            var share = kept.Contains(before) ? 0
                : kept.Contains(after) ? 1
                : Chord(before) / (Chord(before) + Chord(after));
            (atEnd[before], atStart[after]) = (share * kink, (share - 1) * kink);
        }

        // An edge that ends in a corner bends as an arc.
        return atStart.Keys.Union(atEnd.Keys).Except(kept).ToDictionary(edge => edge, Curve (edge) => Bent(
            edges[edge].Curve,
            atStart.TryGetValue(edge, out var start) ? start : -atEnd[edge],
            atEnd.TryGetValue(edge, out var end) ? end : -atStart[edge]));
    }

    /// <summary>
    /// The cubic whose end tangents are the curve's, turned by two angles. Its handles are those that best fit an arc.
    /// </summary>
    private static Bezier Bent(Curve curve, double atStart, double atEnd)
    {
        static Point Turned(Point tangent, double angle) => Math.Cos(angle) * tangent + Math.Sin(angle) * tangent.Perpendicular;

        var (first, last) = (Turned(curve.Tangent(0), atStart), Turned(curve.Tangent(1), atEnd));
        var handle = curve.Start.DistanceTo(curve.End) / (3 * Math.Pow(Math.Cos(first.AngleTo(last) / 4), 2));
        return new Bezier([curve.Start, curve.Start + handle * first, curve.End - handle * last, curve.End]);
    }
}
