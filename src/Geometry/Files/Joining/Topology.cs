using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>The edges that a file's cells share. An edge runs as its first cell does.</summary>
internal sealed class Topology
{
    /// <summary>Two cells' views of one side may differ by this share of its chord.</summary>
    private const double SameSide = 0.01;

    private readonly List<Point> _vertices;
    private readonly Dictionary<VertexPair, int> _edgeNumbers = [];

    public Topology(PlanarMesh planar)
    {
        _vertices = planar.Nodes.Vertices;
        PlanarCells = planar.Cells;
        foreach (var (cell, planarCell) in PlanarCells.Index())
        {
            Cells.Add([.. planarCell.Sides.Select(side => AddSide(side, cell))]);
        }
    }

    /// <summary>What each of <see cref="Cells"/> was made from.</summary>
    public List<PlanarCell> PlanarCells { get; }

    public List<MeshEdge> Edges { get; } = [];

    public List<CellSide[]> Cells { get; } = [];

    /// <summary>For each edge, the side that it was made from and the cell on its left.</summary>
    public List<(PlanarSide Side, int Cell)> Sources { get; } = [];

    /// <summary>The pairs of cells that share an edge.</summary>
    public List<(int Left, int Right)> Neighbours { get; } = [];

    public List<int> BoundaryEdges() => [.. Enumerable.Range(0, Edges.Count).Where(edge => Edges[edge].IsBoundary)];

    /// <summary>The cell on an edge's left, which is the only one of a boundary edge.</summary>
    public PlanarCell CellOf(int edge) => PlanarCells[Sources[edge].Cell];

    public void Reshape(Dictionary<int, Curve> curves)
    {
        foreach (var (edge, curve) in curves)
        {
            Edges[edge] = Edges[edge] with { Curve = curve };
        }
    }

    public Mesh ToMesh(Func<int, IReadOnlyList<string>> names) =>
        new(_vertices, [.. Edges.Select((edge, index) => edge.IsBoundary ? edge with { Names = names(index) } : edge)], Cells);

    private CellSide AddSide(PlanarSide side, int cell) =>
        _edgeNumbers.TryGetValue(side.Ends, out var edge) ? ShareEdge(edge, side, cell) : AddEdge(side, cell);

    private CellSide AddEdge(PlanarSide side, int cell)
    {
        _edgeNumbers[side.Ends] = Edges.Count;
        Edges.Add(new MeshEdge(side.Start, side.End, side.Curve, [MeshEdge.BoundaryName]));
        Sources.Add((side, cell));
        return new CellSide(Edges.Count - 1, IsReversed: false);
    }

    private CellSide ShareEdge(int number, PlanarSide side, int cell)
    {
        var edge = Edges[number];
        var other = Sources[number].Cell;
        if (!edge.IsBoundary || edge.Start == side.Start)
        {
            throw Conflict("overlaps");
        }

        if (edge.Curve.DistanceTo(side.Curve.At(0.5)) > SameSide * edge.Curve.Chord)
        {
            throw Conflict("has other mid-side nodes than");
        }

        Edges[number] = edge with { Names = [] };
        Neighbours.Add((other, cell));
        return new CellSide(number, IsReversed: true);

        GeometryException Conflict(string relation) => PlanarCells[cell].Place.Fault(
            $"this cell {relation} the one at {PlanarCells[other].Place}, "
            + $"along the side from {edge.Curve.Start} to {edge.Curve.End}. Remove one, or remesh.");
    }
}
