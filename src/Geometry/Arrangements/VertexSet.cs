using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Arrangements;

/// <summary>Points gathered into vertices. Of those within the tolerance of each other, the first stands for all.</summary>
internal sealed class VertexSet
{
    private readonly Dictionary<Point, int> _numbers = [];
    private readonly List<Point> _points = [];
    private readonly int[] _leaders;
    private readonly BoxTree _index;
    private readonly double _tolerance;

    public VertexSet(IEnumerable<Point> points, double tolerance)
    {
        _points.AddRange(points.Where(point => _numbers.TryAdd(point, _numbers.Count)));
        (_index, _tolerance) = (new BoxTree(_points.Select(Box.Around)), tolerance);
        _leaders = new int[_points.Count];
        Array.Fill(_leaders, -1);
        for (var i = 0; i < _leaders.Length; i++)
        {
            if (_leaders[i] >= 0)
            {
                continue;
            }

            foreach (var near in _index.Near(_points[i], 2 * tolerance))
            {
                // Twice the tolerance, so that two vertices on one curve always have a clear order along it.
                if (_leaders[near] < 0 && _points[near].DistanceTo(_points[i]) <= 2 * tolerance)
                {
                    _leaders[near] = i;
                }
            }
        }
    }

    /// <summary>Each vertex's place, by its number. Some numbers are not in use.</summary>
    public IReadOnlyList<Point> Points => _points;

    /// <summary>The vertex of one of the points given.</summary>
    public int this[Point point] => _leaders[_numbers[point]];

    /// <summary>
    /// The vertices along a curve whose ends are among the points given, in order. One may come several times in a row.
    /// </summary>
    public List<(double Parameter, int Vertex)> Along(Curve curve)
    {
        int start = this[curve.Start], end = this[curve.End];
        List<(double Parameter, int Vertex)> stops = [(0, start)];
        foreach (var near in _index.Overlapping(curve.Bounds.Grown(2 * _tolerance)))
        {
            var vertex = _leaders[near];
            if (vertex == start || vertex == end)
            {
                continue;
            }

            var t = curve.Nearest(_points[near]);
            if (t is > 0 and < 1 && curve.At(t).DistanceTo(_points[near]) <= 1.001 * _tolerance)
            {
                stops.Add((t, vertex));
            }
        }

        stops.Sort();
        stops.Add((1, end));
        return stops;
    }
}
