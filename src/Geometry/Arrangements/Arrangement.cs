using System.Globalization;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Arrangements;

/// <summary>
/// An edge of an arrangement. It knows the interval of each curve that runs along it, taken from the edge's start to its end.
/// </summary>
internal sealed record ArrangedEdge(int Start, int End, Curve Curve, List<CurveInterval> Intervals)
{
    /// <summary>How many of the chosen curves run along the edge, less how many run against it.</summary>
    public int NetCount(Func<int, bool> isChosen)
    {
        var net = 0;
        foreach (var interval in Intervals)
        {
            if (isChosen(interval.Source))
            {
                net += interval.IsForward ? 1 : -1;
            }
        }

        return net;
    }
}

/// <summary>
/// Curves cut wherever they meet, into edges that share only their ends. Parts that overlap become one edge.
/// </summary>
internal sealed class Arrangement
{
    // Features of about the tolerance's own size can be read in contradictory ways. Another tolerance then settles them.
    private static readonly double[] ToleranceFactors = [1, 3.7, 0.27, 14, 52, 190];

    private readonly Dictionary<VertexPair, List<ArrangedEdge>> _edgesByEnds = [];
    private readonly double _tolerance;

    /// <param name="crossingCount">The curves after this many are known not to cross each other.</param>
    /// <param name="marks">Points that become vertices of the curves they lie on.</param>
    public Arrangement(IReadOnlyList<Curve> curves, int crossingCount, IReadOnlyList<Point> marks, double tolerance)
    {
        _tolerance = tolerance;
        var pieces = curves.SelectMany((curve, source) => Turns.Split(curve, Turns.Quarter, source)).ToList();
        IEnumerable<Point> byPrecedence = Ends(curves.Take(crossingCount))
            .Concat(marks)
            .Concat(Ends(curves.Skip(crossingCount)))
            .Concat(CrossingPoints(pieces, crossingCount))
            .Concat(Ends(pieces.Select(piece => piece.Curve).Where(curve => !curve.IsStraight)));
        Vertices = new VertexSet(byPrecedence, tolerance);
        foreach (var (interval, curve) in pieces)
        {
            Cut(interval, curve);
        }
    }

    public VertexSet Vertices { get; }

    public List<ArrangedEdge> Edges { get; } = [];

    /// <summary>
    /// Makes an attempt at this tolerance and then at others near it, until one gives a result. An attempt gives null if the
    /// arrangement that it finds contradicts itself.
    /// </summary>
    public static T TryTolerances<T>(double tolerance, Func<double, T?> attempt)
        where T : class
    {
        foreach (var factor in ToleranceFactors)
        {
            if (attempt(factor * tolerance) is { } result)
            {
                return result;
            }
        }

        throw new GeometryException(string.Create(
            CultureInfo.InvariantCulture,
            $"The plate has details near {tolerance:G2} in size, too fine to tell apart. "
            + $"Let its shapes meet exactly, or part them."));
    }

    private static IEnumerable<Point> Ends(IEnumerable<Curve> curves)
    {
        foreach (var curve in curves)
        {
            yield return curve.Start;
            yield return curve.End;
        }
    }

    private IEnumerable<Point> CrossingPoints(List<CurvePiece> pieces, int crossingCount)
    {
        var mayCross = pieces.TakeWhile(piece => piece.Interval.Source < crossingCount);
        var index = new BoxTree(mayCross.Select(piece => piece.Curve.Bounds));
        for (var i = 0; i < pieces.Count; i++)
        {
            foreach (var other in index.Overlapping(pieces[i].Curve.Bounds.Grown(_tolerance)))
            {
                if (other < i && !AreOfOneEllipse(pieces[other], pieces[i]))
                {
                    foreach (var point in Crossings.Between(pieces[other].Curve, pieces[i].Curve, _tolerance))
                    {
                        yield return point;
                    }
                }
            }
        }

        static bool AreOfOneEllipse(CurvePiece a, CurvePiece b) =>
            a.Interval.Source == b.Interval.Source && a.Curve is Arc;
    }

    private void Cut(CurveInterval interval, Curve curve)
    {
        var stops = Vertices.Along(curve);
        var (from, start) = stops[0];
        foreach (var (to, end) in stops)
        {
            if (end != start)
            {
                var part = new CurveInterval(0, from, to).Of(curve).WithEnds(Vertices.Points[start], Vertices.Points[end]);
                Add(start, end, part, interval.Part(from, Math.Max(to, from + 1e-15)));
                from = to;
                start = end;
            }
        }
    }

    private void Add(int start, int end, Curve curve, CurveInterval interval)
    {
        var ends = VertexPair.Of(start, end);
        if (!_edgesByEnds.TryGetValue(ends, out var parallel))
        {
            parallel = new List<ArrangedEdge>(1);
            _edgesByEnds[ends] = parallel;
        }

        foreach (var edge in parallel)
        {
            if ((edge.Curve.IsStraight && curve.IsStraight) || edge.Curve.DistanceTo(curve.At(0.5)) <= 3 * _tolerance)
            {
                edge.Intervals.Add(edge.Start == start ? interval : interval.Reversed);
                return;
            }
        }

        parallel.Add(new ArrangedEdge(start, end, curve, new List<CurveInterval>(2) { interval }));
        Edges.Add(parallel[^1]);
    }
}
