using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Files.Reading;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>
/// Makes sure that cells form one plate. If no cell crosses itself, neighbours lie on opposite sides of their edge, and the
/// boundary is one outer loop and holes that do not cross, then no two cells overlap anywhere.
/// </summary>
internal static class PlateCheck
{
    private const int ChordsOfCurve = 8;

    /// <summary>In radians. A gap that opens by less may be a seam that failed to close.</summary>
    private const double Narrow = Math.PI / 12;

    /// <summary>Checks the plate, and gives the edges of its outer loop.</summary>
    public static HashSet<int> Outline(Topology topology, Listing listing)
    {
        var edges = topology.Edges;
        FilePlace PlaceOf(int edge) => topology.Pieces[topology.Sources[edge].Cell].Place;
        foreach (var (sides, piece) in topology.Cells.Zip(topology.Pieces))
        {
            if (piece.Seams.DistinctBy(seam => seam.Start).Count() < sides.Length
                || Crossing(edges, sides.Select(side => side.Edge)) is not null)
            {
                throw piece.Place.Fault(
                    $"the cell at {piece.Seams[0].Curve.Start} crosses or touches itself. Correct its nodes, or remesh.");
            }
        }

        List<int> boundary = [.. Enumerable.Range(0, edges.Count).Where(edge => edges[edge].IsBoundary)];
        if (Crossing(edges, boundary) is var (first, second, at))
        {
            throw PlaceOf(second).Fault($"this cell overlaps the one at {PlaceOf(first)}, near {at}. Remove one, or remesh.");
        }

        var leaving = new Dictionary<int, int>();
        foreach (var edge in boundary.Where(edge => !leaving.TryAdd(edges[edge].Start, edge)))
        {
            throw PlaceOf(edge)
                .Fault($"this cell and the one at {PlaceOf(leaving[edges[edge].Start])} are joined at one node only, "
                + $"{edges[edge].Curve.Start}, which carries no load. Join them along a side, or part them.");
        }

        RequireOnePiece(topology);
        var outlines = new List<List<int>>();
        foreach (var start in boundary.Where(edge => leaving.ContainsKey(edges[edge].Start)))
        {
            var loop = new List<int>();
            for (var vertex = edges[start].Start; leaving.Remove(vertex, out var edge); vertex = edges[edge].End)
            {
                loop.Add(edge);
            }

            if (Loops.Area(loop.ConvertAll(edge => edges[edge].Curve)) > 0)
            {
                outlines.Add(loop);
            }
        }

        foreach (var (_, after, _) in BoundaryKinks.Of(edges).Where(joint => joint.Angle < Narrow - Math.PI).Take(1))
        {
            listing.Notes.Add($"{PlaceOf(after)}: a narrow gap opens at {edges[after].Curve.Start}, and is taken for a crack. "
                + "If the cells should be joined there, remesh.");
        }

        return outlines is [var outline]
            ? [.. outline]
            : throw listing.File.Fault("the cells cover the plate more than once. Remove those that overlap, or remesh.");
    }

    private static void RequireOnePiece(Topology topology)
    {
        var neighbours = topology.Neighbours.SelectMany(pair => new[] { pair, (pair.Item2, pair.Item1) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        var (reached, open) = (new HashSet<int> { 0 }, new Stack<int>([0]));
        while (open.TryPop(out var cell))
        {
            neighbours[cell].Where(reached.Add).ToList().ForEach(open.Push);
        }

        if (topology.Pieces.Where((_, cell) => !reached.Contains(cell)).FirstOrDefault() is { } apart)
        {
            throw apart.Place.Fault(
                $"the mesh is in several pieces: nothing joins this cell, at {apart.Seams[0].Curve.Start}, to "
                + $"the one at {topology.Pieces[0].Place}. Close the gap between them, or keep one piece.");
        }
    }

    private static (int First, int Second, Point At)? Crossing(List<MeshEdge> edges, IEnumerable<int> among)
    {
        List<(int Edge, Line Chord)> chords =
            [.. among.SelectMany(edge => Chords(edges[edge].Curve).Select(chord => (edge, chord)))];
        var index = new BoxTree(chords.Select(part => part.Chord.Bounds));
        foreach (var (number, (edge, chord)) in chords.Index())
        {
            foreach (var other in index.Overlapping(chord.Bounds))
            {
                if (other > number && Straddles(chord, chords[other].Chord) && Straddles(chords[other].Chord, chord))
                {
                    return (edge, chords[other].Edge, chord.Start);
                }
            }
        }

        return null;
    }

    private static IEnumerable<Line> Chords(Curve curve) => curve is Line line ? [line] : Enumerable.Range(0, ChordsOfCurve)
        .Select(step => new Line(curve.At((double)step / ChordsOfCurve), curve.At((step + 1.0) / ChordsOfCurve)));

    /// <summary>Whether the ends of the second line lie on opposite sides of the first, by more than round-off.</summary>
    private static bool Straddles(Line line, Line other)
    {
        var along = line.End - line.Start;
        var (a, b, noise) = (along.Cross(other.Start - line.Start), along.Cross(other.End - line.Start), 1e-9 * along.Dot(along));
        return Math.Min(a, b) < -noise && Math.Max(a, b) > noise;
    }
}
