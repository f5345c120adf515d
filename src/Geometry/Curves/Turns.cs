namespace PlateSweep.Geometry.Curves;

/// <summary>How curves turn, along themselves and against each other.</summary>
internal static class Turns
{
    public const double Quarter = Math.PI / 2;

    private const double NearlyTangent = 0.01;
    private const double ShortestShare = 1e-9;

    /// <summary>Parts of the curve, in order, none of which turns by more than the limit.</summary>
    public static List<CurvePiece> Split(Curve curve, double limit, int source = 0)
    {
        var parts = new List<CurvePiece>(1);
        Add(new CurveInterval(source, 0, 1));
        return parts;

        void Add(CurveInterval interval)
        {
            var part = interval.Of(curve);
            var count = Math.Ceiling(part.Turning / limit - 1e-7);
            if (!(count > 1) || interval.To - interval.From < ShortestShare)
            {
                parts.Add(new CurvePiece(interval, part));
                return;
            }

            for (var i = 0; i < count; i++)
            {
                Add(interval.Part(i / count, (i + 1) / count));
            }
        }
    }

    /// <summary>
    /// The angle from one curve to another that starts at the same point and does not cross it. Where their tangents agree, its
    /// sign is taken as far out as both reach, since only there do they lie clearly apart.
    /// </summary>
    public static double Between(Curve first, Curve second)
    {
        var angle = first.Tangent(0).AngleTo(second.Tangent(0));
        if (Math.Abs(angle) > NearlyTangent || (first.IsStraight && second.IsStraight))
        {
            return angle;
        }

        var reach = Math.Min(first.Chord, second.Chord);
        if (first.End == second.End)
        {
            reach /= 2;
        }

        return Math.CopySign(Math.Max(Math.Abs(angle), 1e-14), Ray(first, reach).Cross(Ray(second, reach)));
    }

    /// <summary>The turn, positive to the left, at the corner where one curve ends and the next starts.</summary>
    public static double AtCorner(Curve before, Curve after)
    {
        var angle = before.Tangent(1).AngleTo(after.Tangent(0));
        return Math.Abs(angle) < Math.PI - NearlyTangent ? angle : Math.CopySign(angle, Between(after, before.Reversed()));
    }

    private static Point Ray(Curve curve, double reach) =>
        curve.At(Roots.Between(t => curve.At(t).DistanceTo(curve.Start) - reach, 0, 1)) - curve.Start;
}
