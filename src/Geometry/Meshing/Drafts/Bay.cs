using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Drafts;

/// <summary>
/// The stretch of a cell's outline that turns furthest to the right, as it does around a hole or the end of a slot.
/// </summary>
/// <param name="Angle">How far it turns, in radians.</param>
/// <param name="Middle">Where it has turned half way.</param>
/// <param name="Normal">The direction across the outline there.</param>
internal readonly record struct Bay(double Angle, Point Middle, Point Normal)
{
    /// <summary>A cell that wraps further would tie the two shores together with one polynomial.</summary>
    public const double Widest = 0.76 * Math.PI;

    private const int StepsPerCurve = 8;

    public static Bay Of(List<Curve> loop)
    {
        // Twice round, since the bay may straddle the start. Side i spans positions 2i to 2i + 1, and its corner the next unit.
        List<(double Position, double Turn)> marks = [(0, 0)];
        for (var i = 0; i < loop.Count; i++)
        {
            var steps = loop[i].IsStraight ? 1.0 : StepsPerCurve;
            for (var step = 1; step <= steps; step++)
            {
                var turn = loop[i].Tangent((step - 1) / steps).AngleTo(loop[i].Tangent(step / steps));
                marks.Add((2 * i + step / steps, marks[^1].Turn - turn));
            }

            marks.Add((2 * i + 2, marks[^1].Turn - Turns.AtCorner(loop[i], loop[(i + 1) % loop.Count])));
        }

        var lap = marks[^1];
        marks.AddRange(marks[1..].ConvertAll(mark => (mark.Position + lap.Position, mark.Turn + lap.Turn)));
        var (first, last, lowest) = (0, 0, 0);
        for (var i = 1; i < marks.Count; i++)
        {
            lowest = marks[i].Turn <= marks[lowest].Turn ? i : lowest;
            (first, last) =
                marks[i].Turn - marks[lowest].Turn > marks[last].Turn - marks[first].Turn ? (lowest, i) : (first, last);
        }

        var angle = marks[last].Turn - marks[first].Turn;
        return angle > Widest ? At(loop, (PositionOf(0.45) + PositionOf(0.55)) / 2, angle) : new Bay(angle, default, default);

        double PositionOf(double share)
        {
            var turn = marks[first].Turn + share * angle;
            var after = marks.FindIndex(first, mark => mark.Turn >= turn);
            var (a, b) = (marks[after - 1], marks[after]);
            return double.Lerp(a.Position, b.Position, (turn - a.Turn) / (b.Turn - a.Turn));
        }
    }

    private static Bay At(List<Curve> loop, double position, double angle)
    {
        var (side, t) = ((int)(position / 2) % loop.Count, position % 2);
        if (t < 1)
        {
            return new Bay(angle, loop[side].At(t), loop[side].Tangent(t).Perpendicular);
        }

        var turn = Turns.AtCorner(loop[side], loop[(side + 1) % loop.Count]);
        var (sin, cos) = Math.SinCos(turn / 2);
        var normal = loop[side].Tangent(1).Perpendicular;
        return new Bay(angle, loop[side].End, cos * normal + sin * normal.Perpendicular);
    }
}
