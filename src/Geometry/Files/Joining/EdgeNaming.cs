using PlateSweep.Geometry.Files.Reading;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>
/// Gives the names of sets to boundary edges. A set that has lines names its edges by those alone. Failing that it does so by its
/// nodes, and only then by its cells, since the cells along an edge reach round the plate's corners.
/// </summary>
internal sealed class EdgeNaming
{
    private readonly PlanarMesh _planar;
    private readonly Topology _topology;
    private readonly Dictionary<int, List<string>> _names = [];
    private readonly ILookup<VertexPair, int> _edgesBySide;
    private readonly ILookup<int, int> _edgesByLowerVertex;
    private readonly ILookup<PlanarCell, int> _edgesByCell;

    public EdgeNaming(RawMesh rawMesh, PlanarMesh planar, Topology topology, HashSet<int> outline)
    {
        _planar = planar;
        _topology = topology;
        var boundary = topology.BoundaryEdges();
        _edgesBySide = boundary.ToLookup(edge => SideOf(edge).EndsInFile);
        _edgesByLowerVertex = boundary.ToLookup(edge => SideOf(edge).EndsInFile.Lower);
        _edgesByCell = boundary.ToLookup(topology.CellOf);
        foreach (var edge in boundary)
        {
            _names[edge] = outline.Contains(edge) ? [MeshEdge.OutlineName] : [];
        }

        // Many names may stand for one set.
        var matches = rawMesh.Sets.Values.Distinct().ToDictionary(set => set, Match);
        foreach (var (given, set) in rawMesh.Sets)
        {
            var match = matches[set];
            var isReserved = given is MeshEdge.BoundaryName or MeshEdge.OutlineName;
            var name = isReserved ? $"set.{given}" : given;
            if (isReserved && !match.Edges.SetEquals(given == MeshEdge.OutlineName ? outline : boundary))
            {
                rawMesh.Note($"the name '{given}' always means the whole {given}, so the file's own set is called '{name}'.");
            }

            AddName(name, match);
        }
    }

    /// <summary>The sets that are not wholly on the boundary, each with what it holds besides.</summary>
    public Dictionary<string, string> StraySets { get; } = [];

    public IReadOnlyList<string> Of(int edge) => [.. _names[edge].Distinct(), MeshEdge.BoundaryName];

    private void AddName(string name, SetMatch match)
    {
        foreach (var edge in match.Edges)
        {
            _names[edge].Add(name);
        }

        if (match.Strays > 0)
        {
            StraySets[name] = match.Strays == 1 ? $"1 {match.MemberKind}" : $"{match.Strays} {match.MemberKind}s";
        }
    }

    private SetMatch Match(RawSet set)
    {
        if (set.Lines.Count > 0)
        {
            return MatchLines(set.Lines);
        }

        return set.Nodes.Count > 0 ? MatchNodes(set.Nodes) : MatchCells(set.Cells);
    }

    private SetMatch MatchLines(List<long[]> lines)
    {
        var found = lines.ConvertAll(EdgesAlong);
        return new SetMatch([.. found.SelectMany(edges => edges)], found.Count(edges => edges.Count == 0), "line");
    }

    /// <summary>A line's nodes come in any order, so each pair of them may be its ends.</summary>
    private List<int> EdgesAlong(long[] line)
    {
        var edges = new List<int>();
        foreach (var first in line)
        {
            foreach (var second in line.Where(node => node > first))
            {
                edges.AddRange(_edgesBySide[VertexPair.Of(VertexOf(first), VertexOf(second))]);
            }
        }

        return edges;
    }

    /// <summary>An edge needs both its ends in the set, and its middle too if the set has any mid-side nodes.</summary>
    private SetMatch MatchNodes(HashSet<long> nodes)
    {
        var vertices = nodes.Select(VertexOf).ToHashSet();
        var candidates = vertices.SelectMany(vertex => _edgesByLowerVertex[vertex]);
        var edges = candidates.Where(edge => vertices.Contains(SideOf(edge).EndsInFile.Higher)).ToHashSet();
        if (edges.Any(edge => SideOf(edge).InnerNodes.Any(nodes.Contains)))
        {
            edges.RemoveWhere(edge => !SideOf(edge).InnerNodes.All(nodes.Contains));
        }

        var sides = edges.Select(SideOf).ToList();
        var ends = sides.SelectMany(side => new[] { side.EndsInFile.Lower, side.EndsInFile.Higher }).ToHashSet();
        var middles = sides.SelectMany(side => side.InnerNodes).ToHashSet();
        return new SetMatch(edges, nodes.Count(node => !ends.Contains(VertexOf(node)) && !middles.Contains(node)), "node");
    }

    private SetMatch MatchCells(List<RawCell> cells) =>
        new([.. cells.SelectMany(cell => _edgesByCell[_planar.CellOf[cell]])], cells.Count, "cell");

    private PlanarSide SideOf(int edge) => _topology.Sources[edge].Side;

    private int VertexOf(long node) => _planar.Nodes.VertexOf.GetValueOrDefault(node, -1);

    /// <summary>The boundary edges that a set names, and how many of its members do not lie on them.</summary>
    private sealed record SetMatch(HashSet<int> Edges, int Strays, string MemberKind);
}
