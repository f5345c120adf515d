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
                var loop = new List<int>();
                for (var halfEdge = first; _loopOf[halfEdge] < 0; halfEdge = next[halfEdge])
                {
                    _loopOf[halfEdge] = Loops.Count;
                    loop.Add(halfEdge);
                }

                Loops.Add(loop);
            }
        }
    }

    /// <summary>Counter-clockwise around a face; clockwise around the outside of each connected group of edges.</summary>
    public List<List<int>> Loops { get; } = [];

    public static bool IsForward(int halfEdge) => halfEdge % 2 == 0;

    /// <summary>The half-edge that runs the other way along the same edge.</summary>
    public static int Twin(int halfEdge) => halfEdge ^ 1;

    public ArrangedEdge EdgeOf(int halfEdge) => _edges[halfEdge / 2];

    public int LoopOf(int halfEdge) => _loopOf[halfEdge];

    public int LoopAcross(int halfEdge) => _loopOf[Twin(halfEdge)];

    public int StartOf(int halfEdge) => IsForward(halfEdge) ? EdgeOf(halfEdge).Start : EdgeOf(halfEdge).End;

    public int EndOf(int halfEdge) => StartOf(Twin(halfEdge));

    public Curve CurveOf(int halfEdge) => IsForward(halfEdge) ? EdgeOf(halfEdge).Curve : EdgeOf(halfEdge).Curve.Reversed();

    public List<Curve> CurvesOf(int loop) => Loops[loop].ConvertAll(CurveOf);

    /// <summary>How many of the chosen curves run the way of the half-edge, less how many run against it.</summary>
    public int NetCount(int halfEdge, Func<int, bool> isChosen) =>
        (IsForward(halfEdge) ? 1 : -1) * EdgeOf(halfEdge).NetCount(isChosen);

    /// <summary>The interval of each curve on the edge, taken from the half-edge's start to its end.</summary>
    public IEnumerable<CurveInterval> IntervalsOn(int halfEdge) =>
        EdgeOf(halfEdge).Intervals.Select(interval => IsForward(halfEdge) ? interval : interval.Reversed);

    /// <summary>The intervals of those curves that run the same way as the half-edge.</summary>
    public IEnumerable<CurveInterval> IntervalsAlong(int halfEdge) => IntervalsOn(halfEdge).Where(interval => interval.IsForward);

    /// <summary>
    /// The loops reached from some first ones by stepping over the half-edges that allow it, in the order found.
    /// </summary>
    public List<int> Reach(IEnumerable<int> seeds, Func<int, bool> canCross)
    {
        var seen = new HashSet<int>();
        var found = seeds.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var halfEdge in Loops[found[i]])
            {
                if (canCross(halfEdge) && seen.Add(LoopAcross(halfEdge)))
                {
                    found.Add(LoopAcross(halfEdge));
                }
            }
        }

        return found;
    }

    /// <summary>For each half-edge, the one that follows it around its face.</summary>
    private int[] Successors()
    {
        var next = new int[2 * _edges.Count];
        var halfEdges = Enumerable.Range(0, next.Length).ToArray();
        var keys = Array.ConvertAll(halfEdges, halfEdge => ((long)StartOf(halfEdge) << 32) + halfEdge);
        Array.Sort(keys, halfEdges);
        var first = 0;
        while (first < halfEdges.Length)
        {
            var last = first;
            while (last < halfEdges.Length && StartOf(halfEdges[last]) == StartOf(halfEdges[first]))
            {
                last++;
            }

            var fan = halfEdges.AsSpan(first..last);
            SortCounterClockwise(fan);
            for (var i = 0; i < fan.Length; i++)
            {
                next[Twin(fan[(i + 1) % fan.Length])] = fan[i];
            }

            first = last;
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
        if (isCurved)
        {
            SortTouchingCurves(fan, angles);
        }
    }

    /// <summary>Tangents cannot order curves that touch, so a bubble sort compares such neighbours further out.</summary>
    private void SortTouchingCurves(Span<int> fan, double[] angles)
    {
        var hasSwapped = true;
        for (var pass = 0; hasSwapped && pass < fan.Length; pass++)
        {
            hasSwapped = false;
            for (var i = 0; i < fan.Length; i++)
            {
                var j = (i + 1) % fan.Length;
                var gap = angles[j] - angles[i] + (j == 0 ? Math.Tau : 0);
                if (gap < 0.1 && Turns.Between(CurveOf(fan[i]), CurveOf(fan[j])) < 0)
                {
                    (fan[i], fan[j]) = (fan[j], fan[i]);
                    hasSwapped = true;
                }
            }
        }
    }
}
