using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>Two edges of a mesh that clearly cross, judged by their chords.</summary>
internal sealed record EdgeCrossing(int First, int Second, Point Near)
{
    private const int ChordsOfCurve = 8;

    /// <summary>The first crossing among some of the edges, if there is one.</summary>
    public static EdgeCrossing? Find(List<MeshEdge> edges, IEnumerable<int> among)
    {
        var chords = new List<(int Edge, Line Chord)>();
        foreach (var edge in among)
        {
            chords.AddRange(Chords(edges[edge].Curve).Select(chord => (edge, chord)));
        }

        var index = new BoxTree(chords.Select(part => part.Chord.Bounds));
        foreach (var (number, (edge, chord)) in chords.Index())
        {
            foreach (var other in index.Overlapping(chord.Bounds))
            {
                if (other > number && Straddles(chord, chords[other].Chord) && Straddles(chords[other].Chord, chord))
                {
                    return new EdgeCrossing(edge, chords[other].Edge, chord.Start);
                }
            }
        }

        return null;
    }

    private static IEnumerable<Line> Chords(Curve curve)
    {
        if (curve is Line line)
        {
            return [line];
        }

        return Enumerable.Range(0, ChordsOfCurve)
            .Select(step => new Line(curve.At((double)step / ChordsOfCurve), curve.At((step + 1.0) / ChordsOfCurve)));
    }

    /// <summary>Whether the ends of the second line lie on opposite sides of the first, by more than round-off.</summary>
    private static bool Straddles(Line line, Line other)
    {
        var along = line.End - line.Start;
        var atStart = along.Cross(other.Start - line.Start);
        var atEnd = along.Cross(other.End - line.Start);
        var roundOff = 1e-9 * along.Dot(along);
        return Math.Min(atStart, atEnd) < -roundOff && Math.Max(atStart, atEnd) > roundOff;
    }
}
