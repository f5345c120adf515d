using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Arrangements;

/// <summary>Points gathered into vertices. Of those within the tolerance of each other, the first stands for all.</summary>
internal sealed class VertexSet
{
    private readonly Dictionary<Point, int> _numbers = [];
    private readonly List<Point> _points = [];
    private readonly int[] _vertexOfPoint;
    private readonly BoxTree _index;
    private readonly double _tolerance;

    public VertexSet(IEnumerable<Point> points, double tolerance)
    {
        foreach (var point in points)
        {
            if (_numbers.TryAdd(point, _points.Count))
            {
                _points.Add(point);
            }
        }

        _index = new BoxTree(_points.Select(Box.Around));
        _tolerance = tolerance;
        _vertexOfPoint = new int[_points.Count];
        Array.Fill(_vertexOfPoint, -1);
        for (var i = 0; i < _vertexOfPoint.Length; i++)
        {
            if (_vertexOfPoint[i] >= 0)
            {
                continue;
            }

            foreach (var near in _index.Near(_points[i], 2 * tolerance))
            {
                // Twice the tolerance, so that two vertices on one curve always have a clear order along it.
                if (_vertexOfPoint[near] < 0 && _points[near].DistanceTo(_points[i]) <= 2 * tolerance)
                {
                    _vertexOfPoint[near] = i;
                }
            }
        }
    }

    /// <summary>Each vertex's place, by its number. Some numbers are not in use.</summary>
    public IReadOnlyList<Point> Points => _points;

    /// <summary>The vertex of one of the points given.</summary>
    public int this[Point point] => _vertexOfPoint[_numbers[point]];

    /// <summary>
    /// The vertices along a curve whose ends are among the points given, in order. One may come several times in a row.
    /// </summary>
    public List<(double Parameter, int Vertex)> Along(Curve curve)
    {
        var start = this[curve.Start];
        var end = this[curve.End];
        List<(double Parameter, int Vertex)> stops = [(0, start)];
        foreach (var near in _index.Overlapping(curve.Bounds.Grown(2 * _tolerance)))
        {
            var vertex = _vertexOfPoint[near];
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
