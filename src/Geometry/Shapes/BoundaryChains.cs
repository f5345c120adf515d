using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>A side of a shape as it enters an arrangement.</summary>
/// <param name="Contour">The number of its shape: 0 for the outline, and then the cutouts.</param>
internal readonly record struct SourceSide(int Contour, BoundarySide Side)
{
    public bool IsOfOutline => Contour == 0;
}

/// <summary>Turns the loops of half-edges around a plate into closed chains of named sides.</summary>
internal sealed class BoundaryChains(Faces faces, List<SourceSide> sources)
{
    public List<List<BoundarySide>> Of(IEnumerable<int> loops)
    {
        var simpleLoops = loops.SelectMany(SimpleLoops).ToList();
        var visits = simpleLoops.SelectMany(loop => loop).CountBy(faces.StartOf);
        var contacts = visits.Where(vertex => vertex.Value > 1).Select(vertex => vertex.Key).ToHashSet();
        return simpleLoops.ConvertAll(loop => Sides(loop, contacts));
    }

    /// <summary>Splits a loop where it touches itself, and drops the edges that it runs along both ways.</summary>
    private IEnumerable<List<int>> SimpleLoops(int loop)
    {
        var path = new List<int>();
        var placeInPath = new Dictionary<int, int>();
        foreach (var halfEdge in faces.Loops[loop].Where(halfEdge => faces.LoopAcross(halfEdge) != loop))
        {
            placeInPath[faces.StartOf(halfEdge)] = path.Count;
            path.Add(halfEdge);
            if (placeInPath.TryGetValue(faces.EndOf(halfEdge), out var first))
            {
                var closed = path[first..];
                path.RemoveRange(first, closed.Count);
                closed.ForEach(step => placeInPath.Remove(faces.StartOf(step)));
                yield return closed;
            }
        }
    }

    /// <summary>The loop's edges, joined again wherever nothing but the arrangement had cut them.</summary>
    /// <param name="contacts">The vertices where loops touch, which must stay corners.</param>
    private List<BoundarySide> Sides(List<int> loop, HashSet<int> contacts)
    {
        var parts = new List<SidePart>();
        foreach (var part in loop.Select(PartOf))
        {
            if (parts.Count > 0 && Joined(parts[^1], part, contacts) is { } joined)
            {
                parts[^1] = joined;
            }
            else
            {
                parts.Add(part);
            }
        }

        if (parts.Count > 1 && Joined(parts[^1], parts[0], contacts) is { } closing)
        {
            parts[0] = closing;
            parts.RemoveAt(parts.Count - 1);
        }

        return parts.ConvertAll(SideOf);
    }

    private SidePart PartOf(int halfEdge)
    {
        // The plate lies inside the outline and outside the cutouts.
        var all = faces.IntervalsOn(halfEdge).ToList();
        var bounding = all.FindAll(interval => interval.IsForward == sources[interval.Source].IsOfOutline);
        var names = bounding.SelectMany(interval => sources[interval.Source].Side.Names).Append(MeshEdge.BoundaryName);
        var curve = faces.CurveOf(halfEdge);
        return new SidePart(bounding.Concat(all).First(), faces.StartOf(halfEdge), curve.Start, curve.End, [.. names.Distinct()]);
    }

    private SidePart? Joined(SidePart first, SidePart next, HashSet<int> contacts)
    {
        if (contacts.Contains(next.StartVertex) || !first.Names.SequenceEqual(next.Names))
        {
            return null;
        }

        return first.Interval.Joined(next.Interval, SourceOf(first)) is { } interval
            ? first with { Interval = interval, End = next.End }
            : null;
    }

    private BoundarySide SideOf(SidePart part) =>
        new(part.Interval.Of(SourceOf(part)).WithEnds(part.Start, part.End), part.Names);

    private Curve SourceOf(SidePart part) => sources[part.Interval.Source].Side.Curve;

    private sealed record SidePart(CurveInterval Interval, int StartVertex, Point Start, Point End, List<string> Names);
}
