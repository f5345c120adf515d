using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>
/// Makes a vertex that lies on another cell's side a vertex of that cell too, which closes the crack between them.
/// </summary>
internal static class HangingNodes
{
    public static void Join(Patchwork patchwork, Listing listing)
    {
        var (points, reaches) = (patchwork.Welding.Vertices, patchwork.Welding.Reaches);
        var free = patchwork.Pieces.SelectMany(piece => piece.Seams).CountBy(seam => seam.Ends)
            .Where(side => side.Value == 1).Select(side => side.Key).ToHashSet();
        int[] loose = [.. free.SelectMany(ends => new[] { ends.Item1, ends.Item2 }).Distinct()];
        var index = new BoxTree(loose.Select(vertex => Box.Around(points[vertex]).Grown(reaches[vertex])));
        var joined = new List<int>();
        foreach (var seams in patchwork.Pieces.Select(piece => piece.Seams)
            .Where(seams => seams.Exists(seam => free.Contains(seam.Ends))))
        {
            var own = seams.Select(seam => seam.Start).ToHashSet();
            List<Seam> parts = [.. seams.SelectMany(seam => free.Contains(seam.Ends) ? Split(seam, own) : [seam])];
            seams.Clear();
            seams.AddRange(parts);
        }

        if (joined.Count > 0)
        {
            listing.Note(
                $"{joined.Count} nodes hang on the side of another cell, as at {points[joined[0]]}, and were joined to it.");
        }

        IEnumerable<Seam> Split(Seam seam, HashSet<int> own)
        {
            var (curve, reach) = (seam.Curve, Welding.Reach * seam.Curve.Start.DistanceTo(seam.Curve.End));
            List<(int Vertex, double At)> stops = [.. index.Overlapping(curve.Bounds).Select(found => loose[found])
                .Where(vertex => !own.Contains(vertex) && curve.DistanceTo(points[vertex]) <= Math.Min(reach, reaches[vertex]))
                .Select(vertex => (Vertex: vertex, At: curve.Nearest(points[vertex])))
                .Where(stop => stop.At is > 0 and < 1)
                .OrderBy(stop => stop.At)];
            joined.AddRange(stops.Select(stop => stop.Vertex));
            own.UnionWith(stops.Select(stop => stop.Vertex));
            return stops.Count == 0 ? [seam] : stops.Prepend((Vertex: seam.Start, At: 0))
                .Zip(stops.Append((Vertex: seam.End, At: 1)), (from, to) =>
                seam with
                {
                    Start = from.Vertex,
                    End = to.Vertex,
                    Curve =
                    curve.Part(from.At, to.At).Pinned(points[from.Vertex], points[to.Vertex])
                });
        }
    }
}
