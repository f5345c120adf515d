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
    /// <summary>In radians. A gap that opens by less may lie between cells that were meant to be joined.</summary>
    private const double NarrowGap = Math.PI / 12;

    /// <summary>Checks the plate, and gives the edges of its outer loop.</summary>
    public static HashSet<int> CheckedOutline(Topology topology, RawMesh rawMesh)
    {
        RequireSimpleCells(topology);
        var boundary = topology.BoundaryEdges();
        if (EdgeCrossing.Find(topology.Edges, boundary) is { } crossing)
        {
            throw topology.CellOf(crossing.Second).Place.Fault(
                $"this cell overlaps the one at {topology.CellOf(crossing.First).Place}, near {crossing.Near}. "
                + "Remove one, or remesh.");
        }

        var loops = BoundaryLoops(topology, boundary);
        RequireOnePiece(topology);
        NoteNarrowGap(topology, rawMesh);
        var outlines = loops.FindAll(loop => Loops.Area(loop.ConvertAll(edge => topology.Edges[edge].Curve)) > 0);
        if (outlines is not [var outline])
        {
            throw rawMesh.File.Fault("the cells cover the plate more than once. Remove those that overlap, or remesh.");
        }

        return [.. outline];
    }

    private static void RequireSimpleCells(Topology topology)
    {
        foreach (var (sides, cell) in topology.Cells.Zip(topology.PlanarCells))
        {
            var repeatsVertex = cell.Sides.DistinctBy(side => side.Start).Count() < sides.Length;
            if (repeatsVertex || EdgeCrossing.Find(topology.Edges, sides.Select(side => side.Edge)) is not null)
            {
                throw cell.Place.Fault(
                    $"the cell at {cell.FirstCorner} crosses or touches itself. Correct its nodes, or remesh.");
            }
        }
    }

    /// <summary>The boundary's edges, loop by loop. A vertex that two of them leave is refused.</summary>
    private static List<List<int>> BoundaryLoops(Topology topology, List<int> boundary)
    {
        var edges = topology.Edges;
        var leaving = new Dictionary<int, int>();
        foreach (var edge in boundary)
        {
            if (!leaving.TryAdd(edges[edge].Start, edge))
            {
                var other = topology.CellOf(leaving[edges[edge].Start]);
                throw topology.CellOf(edge).Place.Fault(
                    $"this cell and the one at {other.Place} are joined at one node only, {edges[edge].Curve.Start}, "
                    + "which carries no load. Join them along a side, or part them.");
            }
        }

        var loops = new List<List<int>>();
        foreach (var first in boundary)
        {
            var vertex = edges[first].Start;
            if (!leaving.ContainsKey(vertex))
            {
                continue;
            }

            var loop = new List<int>();
            while (leaving.Remove(vertex, out var edge))
            {
                loop.Add(edge);
                vertex = edges[edge].End;
            }

            loops.Add(loop);
        }

        return loops;
    }

    private static void RequireOnePiece(Topology topology)
    {
        var bothWays = topology.Neighbours.SelectMany(pair => new[] { pair, (Left: pair.Right, Right: pair.Left) });
        var neighbours = bothWays.ToLookup(pair => pair.Left, pair => pair.Right);
        var reached = new HashSet<int> { 0 };
        var pending = new Stack<int>([0]);
        while (pending.TryPop(out var cell))
        {
            foreach (var neighbour in neighbours[cell])
            {
                if (reached.Add(neighbour))
                {
                    pending.Push(neighbour);
                }
            }
        }

        if (topology.PlanarCells.Where((_, cell) => !reached.Contains(cell)).FirstOrDefault() is { } apart)
        {
            throw apart.Place.Fault(
                $"the mesh is in several pieces: nothing joins this cell, at {apart.FirstCorner}, "
                + $"to the one at {topology.PlanarCells[0].Place}. Close the gap between them, or keep one piece.");
        }
    }

    private static void NoteNarrowGap(Topology topology, RawMesh rawMesh)
    {
        if (BoundaryKinks.Of(topology.Edges).FindAll(kink => kink.Angle < NarrowGap - Math.PI) is [var tip, ..])
        {
            rawMesh.Notes.Add(
                $"{topology.CellOf(tip.After).Place}: a narrow gap opens at {topology.Edges[tip.After].Curve.Start}, "
                + "and is taken for a crack. If the cells should be joined there, remesh.");
        }
    }
}
