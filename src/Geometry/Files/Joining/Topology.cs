using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>The edges that a patchwork's cells share. An edge runs as its first cell does.</summary>
internal sealed class Topology
{
    /// <summary>Two cells' views of one side may differ by this share of its chord.</summary>
    private const double SameSide = 0.01;

    private readonly List<Point> _vertices;

    public Topology(Patchwork patchwork)
    {
        (_vertices, Pieces) = (patchwork.Welding.Vertices, patchwork.Pieces);
        var numbers = new Dictionary<(int, int), int>();
        foreach (var (cell, piece) in Pieces.Index())
        {
            Cells.Add([.. piece.Seams.Select(
                seam => numbers.TryAdd(seam.Ends, Edges.Count) ? Open(seam, cell) : Close(numbers[seam.Ends], seam, cell))]);
        }
    }

    public List<Piece> Pieces { get; }

    public List<MeshEdge> Edges { get; } = [];

    public List<CellSide[]> Cells { get; } = [];

    /// <summary>For each edge, the side that it was made from and the cell on its left.</summary>
    public List<(Seam Seam, int Cell)> Sources { get; } = [];

    /// <summary>The pairs of cells that share an edge.</summary>
    public List<(int, int)> Neighbours { get; } = [];

    public void Reshape(Dictionary<int, Curve> curves)
    {
        foreach (var (edge, curve) in curves)
        {
            Edges[edge] = Edges[edge] with { Curve = curve };
        }
    }

    public Mesh ToMesh(Func<int, IReadOnlyList<string>> names) =>
        new(_vertices, [.. Edges.Select((edge, index) => edge.IsBoundary ? edge with { Names = names(index) } : edge)], Cells);

    private CellSide Open(Seam seam, int cell)
    {
        Edges.Add(new MeshEdge(seam.Start, seam.End, seam.Curve, [MeshEdge.BoundaryName]));
        Sources.Add((seam, cell));
        return new CellSide(Edges.Count - 1, IsReversed: false);
    }

    private CellSide Close(int number, Seam seam, int cell)
    {
        var (edge, other) = (Edges[number], Sources[number].Cell);
        var (start, end) = (edge.Curve.Start, edge.Curve.End);
        var fault = !edge.IsBoundary || edge.Start == seam.Start ? "overlaps"
            : edge.Curve.DistanceTo(seam.Curve.At(0.5)) > SameSide * start.DistanceTo(end) ? "has other mid-side nodes than"
            : null;
        if (fault is not null)
        {
            throw Pieces[cell].Place.Fault(
                $"this cell {fault} the one at {Pieces[other].Place}, along the side from {start} to {end}. Remove one, "
                    + "or remesh.");
        }

        Edges[number] = edge with { Names = [] };
        Neighbours.Add((other, cell));
        return new CellSide(number, IsReversed: true);
    }
}
