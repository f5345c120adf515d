using PlateSweep.Geometry.Files.Reading;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>
/// Gives the names of sets to boundary edges. Of what shares a name, lines count before nodes, and nodes before cells: the cells
/// along an edge reach round its corners.
/// </summary>
internal sealed class EdgeNaming
{
    private readonly Dictionary<int, List<string>> _names;
    private readonly ILookup<(int, int), int> _bySide;
    private readonly ILookup<int, int> _byVertex;
    private readonly ILookup<Piece, int> _byPiece;
    private readonly Patchwork _patchwork;
    private readonly Topology _topology;

    public EdgeNaming(Listing listing, Patchwork patchwork, Topology topology, HashSet<int> outline)
    {
        (_patchwork, _topology) = (patchwork, topology);
        List<int> boundary = [.. Enumerable.Range(0, topology.Edges.Count).Where(edge => topology.Edges[edge].IsBoundary)];
        _names = boundary.ToDictionary(edge => edge, edge => outline.Contains(edge) ? [MeshEdge.OutlineName] : new List<string>());
        _bySide = boundary.ToLookup(edge => topology.Sources[edge].Seam.Whole);
        _byVertex = boundary.ToLookup(edge => topology.Sources[edge].Seam.Whole.Item1);
        _byPiece = boundary.ToLookup(edge => topology.Pieces[topology.Sources[edge].Cell]);
        var found = listing.Sets.Values.Distinct().ToDictionary(set => set, Find);
        foreach (var (given, set) in listing.Sets)
        {
            var (edges, stray) = found[set];
            var name = given;
            if (given is MeshEdge.BoundaryName or MeshEdge.OutlineName)
            {
                name = $"set.{given}";
                if (!edges.SetEquals(given == MeshEdge.OutlineName ? outline : boundary))
                {
                    listing.Note($"the name '{given}' always means the whole {given}, so the file's own set is called '{name}'.");
                }
            }

            edges.ToList().ForEach(edge => _names[edge].Add(name));
            if (stray is not null)
            {
                StraySets[name] = stray;
            }
        }
    }

    public Dictionary<string, string> StraySets { get; } = [];

    public IReadOnlyList<string> Of(int edge) => [.. _names[edge].Distinct(), MeshEdge.BoundaryName];

    private (HashSet<int> Edges, string? Stray) Find(ListedSet set) =>
        set.Lines.Count > 0 ? OfLines(set.Lines) : set.Nodes.Count > 0 ? OfNodes(set.Nodes) : OfCells(set.Cells);

    private int VertexOf(long node) => _patchwork.Welding.VertexOf.GetValueOrDefault(node, -1);

    private (HashSet<int>, string?) OfLines(List<long[]> lines)
    {
        var found = lines.ConvertAll(line =>
            (from a in line from b in line where a < b from edge in _bySide[Seam.Pair(VertexOf(a), VertexOf(b))] select edge)
                .ToList());
        return ([.. found.SelectMany(edges => edges)], Counted(found.Count(edges => edges.Count == 0), "line"));
    }

    /// <summary>An edge needs both its ends in the set, and its middle too if the set has any mid-side nodes.</summary>
    private (HashSet<int>, string?) OfNodes(HashSet<long> nodes)
    {
        Seam SeamOf(int edge) => _topology.Sources[edge].Seam;
        var vertices = nodes.Select(VertexOf).ToHashSet();
        var edges = vertices.SelectMany(vertex => _byVertex[vertex]).Where(edge => vertices.Contains(SeamOf(edge).Whole.Item2))
            .ToHashSet();
        if (edges.Any(edge => SeamOf(edge).Between.Any(nodes.Contains)))
        {
            edges.RemoveWhere(edge => !SeamOf(edge).Between.All(nodes.Contains));
        }

        var ends = edges.SelectMany(edge => new[] { SeamOf(edge).Whole.Item1, SeamOf(edge).Whole.Item2 }).ToHashSet();
        var middles = edges.SelectMany(edge => SeamOf(edge).Between).ToHashSet();
        return (edges, Counted(nodes.Count(node => !ends.Contains(VertexOf(node)) && !middles.Contains(node)), "node"));
    }

    private (HashSet<int>, string?) OfCells(List<ListedCell> cells) =>
        ([.. cells.SelectMany(cell => _byPiece[_patchwork.PieceOf[cell]])], Counted(cells.Count, "cell"));

    private static string? Counted(int count, string thing) =>
        count == 0 ? null : count == 1 ? $"1 {thing}" : $"{count} {thing}s";
}
