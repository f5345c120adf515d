using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>A cell's side, or a part of it that ends on a hanging node.</summary>
/// <param name="EndsInFile">The vertices at the ends of the whole side, as the file has it.</param>
/// <param name="InnerNodes">The nodes inside that whole side.</param>
internal sealed record PlanarSide(int Start, int End, Curve Curve, VertexPair EndsInFile, long[] InnerNodes)
{
    public VertexPair Ends => VertexPair.Of(Start, End);

    public PlanarSide Reversed() => this with { Start = End, End = Start, Curve = Curve.Reversed() };
}

/// <summary>A cell's sides, counter-clockwise.</summary>
internal sealed record PlanarCell(List<PlanarSide> Sides, FilePlace Place)
{
    /// <summary>A corner by which messages can point to the cell.</summary>
    public Point FirstCorner => Sides[0].Curve.Start;
}

/// <summary>A file's cells in the plane, on shared vertices, each once and counter-clockwise.</summary>
internal sealed class PlanarMesh
{
    // A side is straight if its nodes lie off its chord by no more than these shares of the plate's size and of the chord.
    private const double StraightOnPlate = 1e-6;
    private const double StraightOnChord = 1e-3;

    /// <summary>A cell's least area, as a share of its squared diagonal.</summary>
    private const double Thinnest = 1e-8;

    private readonly Dictionary<long, Point> _points;
    private readonly Box _bounds;

    public PlanarMesh(RawMesh rawMesh, Dictionary<long, Point> points)
    {
        _points = points;
        _bounds = Box.Around(points.Values);
        Nodes = new MergedNodes(rawMesh, points, Tolerances.Lookup(_bounds));

        // Gmsh 2 repeats a cell for each of its groups, and a drawing may have a face for each side of the sheet.
        var known = new Dictionary<ValueList<int>, PlanarCell>();
        foreach (var raw in rawMesh.Cells)
        {
            var sides = SidesOf(raw);
            var key = VerticesFromLowest(sides);
            if (!known.TryGetValue(key, out var cell))
            {
                cell = new PlanarCell(sides, raw.Place);
                known[key] = cell;
                Cells.Add(cell);
            }

            CellOf[raw] = cell;
        }

        if (Cells.Count < rawMesh.Cells.Count)
        {
            rawMesh.Note($"{rawMesh.Cells.Count - Cells.Count} cells repeat others, and count once.");
        }
    }

    public MergedNodes Nodes { get; }

    public List<PlanarCell> Cells { get; } = [];

    public Dictionary<RawCell, PlanarCell> CellOf { get; } = [];

    private static ValueList<int> VerticesFromLowest(List<PlanarSide> sides)
    {
        var vertices = sides.ConvertAll(side => side.Start);
        var first = vertices.IndexOf(vertices.Min());
        return new ValueList<int>([.. vertices[first..], .. vertices[..first]]);
    }

    private List<PlanarSide> SidesOf(RawCell cell)
    {
        var sides = new List<PlanarSide>();
        foreach (var (side, innerNodes) in cell.SideNodes.Index())
        {
            var (startNode, endNode) = cell.EndsOf(side);
            var start = Nodes.VertexOf[startNode];
            var end = Nodes.VertexOf[endNode];

            // A triangle is often written as a quadrilateral with one corner twice.
            if (start != end)
            {
                sides.Add(new PlanarSide(start, end, CurveOf(start, innerNodes, end), VertexPair.Of(start, end), innerNodes));
            }
        }

        var curves = sides.ConvertAll(side => side.Curve);
        var area = Loops.Area(curves);
        if (sides.Count < 3 || !(Math.Abs(area) > Thinnest * Math.Pow(Loops.Bounds(curves).Diagonal, 2)))
        {
            throw cell.Place.Fault(
                $"the cell at {_points[cell.Corners[0]]} has no area, or crosses itself. Correct its nodes, or remesh.");
        }

        return area > 0 ? sides : [.. sides.Select(side => side.Reversed()).Reverse()];
    }

    private Curve CurveOf(int start, long[] innerNodes, int end)
    {
        var chord = new Line(Nodes.Vertices[start], Nodes.Vertices[end]);
        var tolerance = Math.Min(StraightOnPlate * _bounds.Diagonal, StraightOnChord * chord.Length);
        return innerNodes.All(node => chord.DistanceTo(_points[node]) <= tolerance)
            ? chord
            : Bezier.Through([chord.Start, .. innerNodes.Select(node => _points[node]), chord.End]);
    }
}
