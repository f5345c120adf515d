using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>Makes one vertex of the corner nodes that lie at one place.</summary>
internal sealed class Welding
{
    /// <summary>Places are one within this share of the shortest side that meets them.</summary>
    public const double Reach = 2e-3;

    public Welding(Listing listing, Dictionary<long, Point> points, double roundOff)
    {
        var shortest = new Dictionary<long, double>();
        foreach (var corners in listing.Cells.Select(cell => cell.Corners))
        {
            for (var side = 0; side < corners.Length; side++)
            {
                var (start, end) = (corners[side], corners[(side + 1) % corners.Length]);
                var length = points[start].DistanceTo(points[end]) is var distance
                    && distance > roundOff ? distance : double.MaxValue;
                shortest[start] = Math.Min(length, shortest.GetValueOrDefault(start, length));
                shortest[end] = Math.Min(length, shortest.GetValueOrDefault(end, length));
            }
        }

        long[] nodes = [.. shortest.Keys];
        double ReachOf(long node) => shortest[node] < double.MaxValue ? Math.Max(roundOff, Reach * shortest[node]) : roundOff;
        var index = new BoxTree(nodes.Select(node => Box.Around(points[node])));
        Point? example = null;
        foreach (var node in nodes.Where(node => VertexOf.TryAdd(node, Vertices.Count)))
        {
            foreach (var other in index.Near(points[node], ReachOf(node)).Select(found => nodes[found]))
            {
                if (points[other].DistanceTo(points[node]) <= ReachOf(other) && VertexOf.TryAdd(other, Vertices.Count))
                {
                    example ??= points[node];
                }
            }

            Vertices.Add(points[node]);
            Reaches.Add(ReachOf(node));
        }

        if (example is not null)
        {
            listing.Note($"{nodes.Length - Vertices.Count} nodes lie on others, as at {example}, and were joined to them. "
                + "If they are the lips of a crack, open it a little.");
        }
    }

    public List<Point> Vertices { get; } = [];

    /// <summary>For each vertex, the distance within which it lies on something else.</summary>
    public List<double> Reaches { get; } = [];

    public Dictionary<long, int> VertexOf { get; } = [];
}
