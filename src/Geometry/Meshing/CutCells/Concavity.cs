using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>
/// The part of a cell's outline that turns furthest to the right, as it does around a hole or the end of a slot.
/// </summary>
/// <param name="Angle">How far it turns, in radians.</param>
/// <param name="Middle">Where it has turned half way. It is found only for an angle above the largest allowed.</param>
/// <param name="Normal">The direction across the outline there.</param>
internal readonly record struct Concavity(double Angle, Point Middle, Point Normal)
{
    /// <summary>A cell that wraps further would tie the two faces of a gap together with one polynomial.</summary>
    public const double LargestAngle = 0.76 * Math.PI;

    private const int StepsPerCurve = 8;

    public static Concavity Of(List<Curve> loop)
    {
        var samples = SamplesTwiceRound(loop);

        // The largest rise of the turn from one sample to a later one.
        var first = 0;
        var last = 0;
        var lowest = 0;
        for (var i = 1; i < samples.Count; i++)
        {
            if (samples[i].Turn <= samples[lowest].Turn)
            {
                lowest = i;
            }

            if (samples[i].Turn - samples[lowest].Turn > samples[last].Turn - samples[first].Turn)
            {
                first = lowest;
                last = i;
            }
        }

        var angle = samples[last].Turn - samples[first].Turn;
        return angle > LargestAngle
            ? At(loop, (PositionOf(0.45) + PositionOf(0.55)) / 2, angle)
            : new Concavity(angle, default, default);

        double PositionOf(double share)
        {
            var turn = samples[first].Turn + share * angle;
            var index = samples.FindIndex(first, sample => sample.Turn >= turn);
            var before = samples[index - 1];
            var after = samples[index];
            return double.Lerp(before.Position, after.Position, (turn - before.Turn) / (after.Turn - before.Turn));
        }
    }

    /// <summary>
    /// How far the loop has turned to the right at positions along it. Side i spans the positions 2i to 2i + 1, and its corner
    /// the next unit. The loop is followed twice, since the concave part may straddle its start.
    /// </summary>
    private static List<(double Position, double Turn)> SamplesTwiceRound(List<Curve> loop)
    {
        List<(double Position, double Turn)> samples = [(0, 0)];
        for (var i = 0; i < loop.Count; i++)
        {
            var steps = loop[i].IsStraight ? 1.0 : StepsPerCurve;
            for (var step = 1; step <= steps; step++)
            {
                var turn = loop[i].Tangent((step - 1) / steps).AngleTo(loop[i].Tangent(step / steps));
                samples.Add((2 * i + step / steps, samples[^1].Turn - turn));
            }

            samples.Add((2 * i + 2, samples[^1].Turn - Turns.AtCorner(loop[i], loop[(i + 1) % loop.Count])));
        }

        var lap = samples[^1];
        samples.AddRange(samples[1..].ConvertAll(sample => (sample.Position + lap.Position, sample.Turn + lap.Turn)));
        return samples;
    }

    private static Concavity At(List<Curve> loop, double position, double angle)
    {
        var side = (int)(position / 2) % loop.Count;
        var t = position % 2;
        if (t < 1)
        {
            return new Concavity(angle, loop[side].At(t), loop[side].Tangent(t).Perpendicular);
        }

        var turn = Turns.AtCorner(loop[side], loop[(side + 1) % loop.Count]);
        var (sin, cos) = Math.SinCos(turn / 2);
        var normal = loop[side].Tangent(1).Perpendicular;
        return new Concavity(angle, loop[side].End, cos * normal + sin * normal.Perpendicular);
    }
}
