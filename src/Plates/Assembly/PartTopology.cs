using PlateSweep.Numerics.Sparse;

namespace PlateSweep.Plates.Assembly;

/// <summary>One part's cells and its own numbering of their nodes, in which the shared nodes come last.</summary>
internal sealed class PartTopology
{
    private readonly Dictionary<int, int> _localNodes = [];
    private readonly Dictionary<int, (int Cell, int Side)> _boundarySides = [];

    public PartTopology(Partition partition, int part)
    {
        using var phase = PhaseClock.Enter(Phase.Mesh);
        Partition = partition;
        Cells = partition.CellsOf(part);
        int[][] cellNodes = Array.ConvertAll(Cells, partition.Nodes.OfCell);
        int[] shared = partition.SharedNodes(part);
        foreach (int node in cellNodes.SelectMany(nodes => nodes).Except(shared).Concat(shared))
        {
            _localNodes.Add(node, _localNodes.Count);
        }

        SharedNodes = shared.Length;
        CellNodes = Array.ConvertAll(cellNodes, nodes => Array.ConvertAll(nodes, node => _localNodes[node]));
        Plan = EliminationPlan.Create(Nodes, CellNodes, SharedNodes);
        var mesh = partition.Nodes.Mesh;
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            foreach (var (index, side) in mesh.Cells[Cells[cell]].Index().Where(side => mesh.Edges[side.Item.Edge].IsBoundary))
            {
                _boundarySides[side.Edge] = (cell, index);
            }
        }
    }

    public Partition Partition { get; }

    /// <summary>The mesh's numbers of the part's cells, ascending.</summary>
    public int[] Cells { get; }

    public int[][] CellNodes { get; }

    public int Nodes => _localNodes.Count;

    public int SharedNodes { get; }

    public EliminationPlan Plan { get; }

    /// <summary>The part's number of a node of the mesh, if it has the node.</summary>
    public int? LocalNode(int node) => _localNodes.TryGetValue(node, out int local) ? local : null;

    public int? LocalCell(int cell) => Array.BinarySearch(Cells, cell) is >= 0 and var local ? local : null;

    /// <summary>The part's cells that have a node of the mesh, each with its own number for that node.</summary>
    public IEnumerable<(int Cell, int Node)> CellsWith(int node) => LocalNode(node) is { } local
        ? CellNodes.Select((nodes, cell) => (Cell: cell, Node: Array.IndexOf(nodes, local))).Where(each => each.Node >= 0)
        : [];

    /// <summary>The part's cell that lies on a boundary edge, and which of its sides that is.</summary>
    public (int Cell, int Side)? SideOn(int edge) => _boundarySides.TryGetValue(edge, out var side) ? side : null;
}
