using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Sparse;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;
using Partitioner = PlateSweep.Geometry.Meshes.Partitioner;

namespace PlateSweep.Plates.Assembly;

/// <summary>
/// How a mesh's cells and nodes are shared out among sub-meshes. Every machine works it out for itself, to the same result.
/// </summary>
internal sealed class Partition
{
    private static readonly ConditionalWeakTable<Mesh, ConcurrentDictionary<(int Order, int Parts), Partition>> Known = [];

    private readonly int[] _partOfCell;
    private readonly int[] _firstCellOfNode;
    private readonly int[][] _sharedNodes;

    private Partition(NodeNumbering nodes, int parts)
    {
        using var phase = PhaseClock.Enter(Phase.Mesh);
        Nodes = nodes;
        _partOfCell = parts == 1 ? new int[nodes.Mesh.Cells.Count] : Partitioner.Split(nodes.Mesh, parts);
        _firstCellOfNode = new int[nodes.Count];
        Array.Fill(_firstCellOfNode, -1);
        var shared = Enumerable.Range(0, parts).Select(_ => new SortedSet<int>()).ToList();
        for (int cell = 0; cell < _partOfCell.Length; cell++)
        {
            foreach (int node in nodes.OfCell(cell))
            {
                if (_firstCellOfNode[node] < 0)
                {
                    _firstCellOfNode[node] = cell;
                }

                int first = _firstCellOfNode[node];
                if (_partOfCell[first] != _partOfCell[cell])
                {
                    shared[_partOfCell[first]].Add(node);
                    shared[_partOfCell[cell]].Add(node);
                }
            }
        }

        _sharedNodes = [.. shared.Select(set => set.ToArray())];
        int[] interfaceNodes = [.. shared.SelectMany(set => set).Distinct().Order()];
        InterfaceNodes = interfaceNodes.Length;
        Cliques = [.. _sharedNodes.Select(part => Array.ConvertAll(part, node => Array.BinarySearch(interfaceNodes, node)))];
        Plan = EliminationPlan.Create(InterfaceNodes, Cliques);
        double[] extents = [.. Enumerable.Range(0, _partOfCell.Length).Select(nodes.Mesh.ExtentOf)];
        SmallestCell = extents.Min();
        LargestCell = extents.Max();
        AspectRatios = extents.Zip(nodes.Mesh.CellAreas, (extent, area) => extent * extent / area).Sum();
    }

    public NodeNumbering Nodes { get; }

    /// <summary>The number of nodes that belong to more than one part.</summary>
    public int InterfaceNodes { get; }

    /// <summary>For each part, the places of its shared nodes among the interface's.</summary>
    public int[][] Cliques { get; }

    /// <summary>The elimination of the interface.</summary>
    public EliminationPlan Plan { get; }

    /// <summary>The longest side of the box around the smallest cell.</summary>
    public double SmallestCell { get; }

    public double LargestCell { get; }

    /// <summary>The sum over the cells of their length over their width.</summary>
    public double AspectRatios { get; }

    /// <summary>All nodal values and moments, held ones included.</summary>
    public long Unknowns =>
        (long)Nodes.Count * FieldSets.FieldCount + (long)_partOfCell.Length * ElementLayout.Of(Nodes.Order, 0).Total;

    public static Partition Of(PlateModel model, int parts) => Known.GetOrCreateValue(model.Mesh).GetOrAdd(
        (model.Method.Order, parts),
        (key, mesh) => new Partition(new NodeNumbering(mesh, key.Order), key.Parts),
        model.Mesh);

    public int PartOf(int cell) => _partOfCell[cell];

    public int[] CellsOf(int part) => [.. Enumerable.Range(0, _partOfCell.Length).Where(cell => _partOfCell[cell] == part)];

    /// <summary>The nodes that a part shares with others, ascending.</summary>
    public int[] SharedNodes(int part) => _sharedNodes[part];

    /// <summary>The one cell that takes a concentrated load on a node.</summary>
    public int OwnerOf(int node) => _firstCellOfNode[node];
}
