using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>
/// Makes a vertex that lies on another cell's side a vertex of that cell too, which closes the crack between them.
/// </summary>
internal sealed class HangingNodes
{
    private readonly MergedNodes _nodes;

    // The sides that only one cell has, and the vertices at their ends. Only such a vertex can hang, and only on such a side.
    private readonly HashSet<VertexPair> _freeSides;
    private readonly int[] _candidates;
    private readonly BoxTree _index;

    private readonly List<int> _joined = [];

    private HangingNodes(PlanarMesh planar)
    {
        _nodes = planar.Nodes;
        var uses = planar.Cells.SelectMany(cell => cell.Sides).CountBy(side => side.Ends);
        _freeSides = [.. uses.Where(side => side.Value == 1).Select(side => side.Key)];
        _candidates = [.. _freeSides.SelectMany(ends => new[] { ends.Lower, ends.Higher }).Distinct()];
        _index = new BoxTree(_candidates.Select(SurroundingsOf));
    }

    public static void Join(PlanarMesh planar, RawMesh rawMesh)
    {
        var hanging = new HangingNodes(planar);
        planar.Cells.ForEach(hanging.SplitFreeSides);
        if (hanging._joined is [var first, ..])
        {
            rawMesh.Note(
                $"{hanging._joined.Count} nodes hang on the side of another cell, as at {planar.Nodes.Vertices[first]}, "
                + "and were joined to it.");
        }
    }

    private Box SurroundingsOf(int vertex) => Box.Around(_nodes.Vertices[vertex]).Grown(_nodes.VertexTolerances[vertex]);

    private bool IsFree(PlanarSide side) => _freeSides.Contains(side.Ends);

    private void SplitFreeSides(PlanarCell cell)
    {
        if (!cell.Sides.Exists(IsFree))
        {
            return;
        }

        var ownVertices = cell.Sides.Select(side => side.Start).ToHashSet();
        var parts = new List<PlanarSide>();
        foreach (var side in cell.Sides)
        {
            var stops = IsFree(side) ? HangingOn(side.Curve, ownVertices) : [];
            _joined.AddRange(stops.Select(stop => stop.Vertex));
            ownVertices.UnionWith(stops.Select(stop => stop.Vertex));
            parts.AddRange(stops.Count == 0 ? [side] : Split(side, stops));
        }

        cell.Sides.Clear();
        cell.Sides.AddRange(parts);
    }

    /// <summary>The vertices of other cells that lie inside a side, in order along it.</summary>
    private List<VertexOnSide> HangingOn(Curve side, HashSet<int> ownVertices)
    {
        var stops = new List<VertexOnSide>();
        foreach (var vertex in _index.Overlapping(side.Bounds).Select(found => _candidates[found]))
        {
            var point = _nodes.Vertices[vertex];
            var tolerance = Math.Min(MergedNodes.RelativeTolerance * side.Chord, _nodes.VertexTolerances[vertex]);
            if (!ownVertices.Contains(vertex) && side.DistanceTo(point) <= tolerance)
            {
                stops.Add(new VertexOnSide(vertex, side.Nearest(point)));
            }
        }

        return [.. stops.Where(stop => stop.Parameter is > 0 and < 1).OrderBy(stop => stop.Parameter)];
    }

    private IEnumerable<PlanarSide> Split(PlanarSide side, List<VertexOnSide> stops)
    {
        var from = new VertexOnSide(side.Start, 0);
        foreach (var to in stops.Append(new VertexOnSide(side.End, 1)))
        {
            var part = side.Curve.Part(from.Parameter, to.Parameter);
            var curve = part.WithEnds(_nodes.Vertices[from.Vertex], _nodes.Vertices[to.Vertex]);
            yield return side with { Start = from.Vertex, End = to.Vertex, Curve = curve };
            from = to;
        }
    }

    private readonly record struct VertexOnSide(int Vertex, double Parameter);
}
