using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Arrangements;

/// <summary>
/// The loops that edges form, each with its face on the left. Half-edge 2e runs along edge e, and 2e + 1 against it.
/// </summary>
internal sealed class Faces
{
    private readonly List<ArrangedEdge> _edges;
    private readonly int[] _loopOf;

    public Faces(List<ArrangedEdge> edges)
    {
        _edges = edges;
        var next = Successors();
        _loopOf = new int[next.Length];
        Array.Fill(_loopOf, -1);
        for (var first = 0; first < next.Length; first++)
        {
            if (_loopOf[first] < 0)
            {
                Loops.Add([]);
                for (var half = first; _loopOf[half] < 0; half = next[half])
                {
                    _loopOf[half] = Loops.Count - 1;
                    Loops[^1].Add(half);
                }
            }
        }
    }

    /// <summary>Counter-clockwise around a face; clockwise around the outside of each connected group of edges.</summary>
    public List<List<int>> Loops { get; } = [];

    public static bool IsForward(int half) => half % 2 == 0;

    public ArrangedEdge EdgeOf(int half) => _edges[half / 2];

    public int LoopOf(int half) => _loopOf[half];

    public int LoopAcross(int half) => _loopOf[half ^ 1];

    public int StartOf(int half) => IsForward(half) ? EdgeOf(half).Start : EdgeOf(half).End;

    public Curve CurveOf(int half) => IsForward(half) ? EdgeOf(half).Curve : EdgeOf(half).Curve.Reversed();

    public List<Curve> CurvesOf(int loop) => Loops[loop].ConvertAll(CurveOf);

    /// <summary>The stretches of the curves that run the same way as the half-edge.</summary>
    public IEnumerable<Stretch> StretchesAlong(int half) =>
        EdgeOf(half).Stretches.Select(stretch => IsForward(half) ? stretch : stretch.Reversed).Where(
            stretch => stretch.IsForward);

    /// <summary>
    /// The loops reached from some first ones by stepping over the half-edges that allow it, in the order found.
    /// </summary>
    public List<int> Reach(IEnumerable<int> seeds, Func<int, bool> canCross)
    {
        var seen = new HashSet<int>();
        var found = seeds.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var half in Loops[found[i]])
            {
                if (canCross(half) && seen.Add(LoopAcross(half)))
                {
                    found.Add(LoopAcross(half));
                }
            }
        }

        return found;
    }

    private int[] Successors()
    {
        var next = new int[2 * _edges.Count];
        var halves = Enumerable.Range(0, next.Length).ToArray();
        var keys = Array.ConvertAll(halves, half => ((long)StartOf(half) << 32) + half);
        Array.Sort(keys, halves);
        for (int first = 0, last = 0; first < halves.Length; first = last)
        {
            while (last < halves.Length && StartOf(halves[last]) == StartOf(halves[first]))
            {
                last++;
            }

            var fan = halves.AsSpan(first..last);
            SortCounterClockwise(fan);
            for (var i = 0; i < fan.Length; i++)
            {
                next[fan[(i + 1) % fan.Length] ^ 1] = fan[i];
            }
        }

        return next;
    }

    private void SortCounterClockwise(Span<int> fan)
    {
        if (fan.Length < 3)
        {
            return;
        }

        var angles = new double[fan.Length];
        var isCurved = false;
        for (var i = 0; i < fan.Length; i++)
        {
            var curve = EdgeOf(fan[i]).Curve;
            var tangent = IsForward(fan[i]) ? curve.Tangent(0) : -curve.Tangent(1);
            angles[i] = Math.Atan2(tangent.Y, tangent.X);
            isCurved |= !curve.IsStraight;
        }

        angles.AsSpan().Sort(fan);
        for (var pass = 0; isCurved && pass < fan.Length; pass++)
        {
            // Tangents cannot order curves that touch, so such neighbours are compared further out.
            isCurved = false;
            for (var i = 0; i < fan.Length; i++)
            {
                var j = (i + 1) % fan.Length;
                var gap = angles[j] - angles[i] + (j == 0 ? Math.Tau : 0);
                if (gap < 0.1 && Turns.Between(CurveOf(fan[i]), CurveOf(fan[j])) < 0)
                {
                    (fan[i], fan[j], isCurved) = (fan[j], fan[i], true);
                }
            }
        }
    }
}
