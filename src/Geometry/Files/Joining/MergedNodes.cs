using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>Makes one vertex of the corner nodes that lie at one place.</summary>
internal sealed class MergedNodes
{
    /// <summary>Two places count as one within this share of the shortest side that meets them.</summary>
    public const double RelativeTolerance = 2e-3;

    public MergedNodes(RawMesh rawMesh, Dictionary<long, Point> points, double roundOff)
    {
        var shortest = ShortestSides(rawMesh, points, roundOff);
        long[] nodes = [.. shortest.Keys];
        var index = new BoxTree(nodes.Select(node => Box.Around(points[node])));
        Point? example = null;
        foreach (var node in nodes)
        {
            if (!VertexOf.TryAdd(node, Vertices.Count))
            {
                continue;
            }

            foreach (var other in index.Near(points[node], ToleranceOf(node)).Select(found => nodes[found]))
            {
                if (points[other].DistanceTo(points[node]) <= ToleranceOf(other) && VertexOf.TryAdd(other, Vertices.Count))
                {
                    example ??= points[node];
                }
            }

            Vertices.Add(points[node]);
            VertexTolerances.Add(ToleranceOf(node));
        }

        if (example is not null)
        {
            rawMesh.Note(
                $"{nodes.Length - Vertices.Count} nodes lie on others, as at {example}, and were joined to them. "
                + "If they are the lips of a crack, open it a little.");
        }

        double ToleranceOf(long node) =>
            shortest[node] < double.MaxValue ? Math.Max(roundOff, RelativeTolerance * shortest[node]) : roundOff;
    }

    public List<Point> Vertices { get; } = [];

    /// <summary>For each vertex, the distance within which it lies on something else.</summary>
    public List<double> VertexTolerances { get; } = [];

    public Dictionary<long, int> VertexOf { get; } = [];

    /// <summary>For each corner node, the shortest side that meets it. Sides of no length are passed over.</summary>
    private static Dictionary<long, double> ShortestSides(RawMesh rawMesh, Dictionary<long, Point> points, double roundOff)
    {
        var shortest = new Dictionary<long, double>();
        foreach (var cell in rawMesh.Cells)
        {
            for (var side = 0; side < cell.Corners.Length; side++)
            {
                var (start, end) = cell.EndsOf(side);
                var distance = points[start].DistanceTo(points[end]);
                var length = distance > roundOff ? distance : double.MaxValue;
                shortest[start] = Math.Min(length, shortest.GetValueOrDefault(start, length));
                shortest[end] = Math.Min(length, shortest.GetValueOrDefault(end, length));
            }
        }

        return shortest;
    }
}
