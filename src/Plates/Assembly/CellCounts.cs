using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Cells;
using Partitioner = PlateSweep.Geometry.Meshes.Partitioner;

namespace PlateSweep.Plates.Assembly;

/// <summary>What the size of a cell's matrices depends on, besides the method.</summary>
internal readonly record struct CellKind(int Sides, bool IsCurved, bool IsOnBoundary);

/// <summary>The counts from which a part's size follows, whatever the order.</summary>
internal sealed class CellCounts
{
    private static readonly ConditionalWeakTable<Mesh, ConcurrentDictionary<int, CellCounts[]>> Known = [];

    /// <summary>Cells that are translations of each other have one shape.</summary>
    public Dictionary<CellKind, (int Cells, int Shapes)> Kinds { get; } = [];

    public int SharedEdges { get; private set; }

    /// <summary>The counts of each of a mesh's parts.</summary>
    public static CellCounts[] Of(Mesh mesh, int parts) => Known.GetOrCreateValue(mesh).GetOrAdd(parts, Count, mesh);

    private static CellCounts[] Count(int parts, Mesh mesh)
    {
        CellCounts[] counts = [.. Enumerable.Range(0, parts).Select(_ => new CellCounts())];
        var shapes = Array.ConvertAll(counts, _ => new ShapeCache<bool>(_ => true));
        var partOfEdge = new int?[mesh.Edges.Count];
        foreach (var (cell, part) in Partitioner.Split(mesh, parts).Index())
        {
            counts[part].Add(mesh, cell, shapes[part]);
            foreach (var (edge, _) in mesh.Cells[cell])
            {
                if (partOfEdge[edge] is { } neighbour && neighbour != part)
                {
                    counts[part].SharedEdges++;
                    counts[neighbour].SharedEdges++;
                }

                partOfEdge[edge] = part;
            }
        }

        return counts;
    }

    private void Add(Mesh mesh, int cell, ShapeCache<bool> shapes)
    {
        var outline = mesh.Outline(cell);
        int shapesBefore = shapes.Built.Count;
        shapes.For(outline);
        var kind = new CellKind(
            outline.Count,
            IsCurved: outline.Any(side => !side.IsStraight),
            IsOnBoundary: mesh.Cells[cell].Any(side => mesh.Edges[side.Edge].IsBoundary));
        var known = Kinds.GetValueOrDefault(kind);
        Kinds[kind] = (known.Cells + 1, known.Shapes + shapes.Built.Count - shapesBefore);
    }
}
