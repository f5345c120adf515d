using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>A cell's side, or a part of it that ends on a hanging node.</summary>
/// <param name="Whole">The vertices at the ends of the side as the file has it, the lower first.</param>
/// <param name="Between">The nodes inside that side.</param>
internal sealed record Seam(int Start, int End, Curve Curve, (int, int) Whole, long[] Between)
{
    public (int, int) Ends => Pair(Start, End);

    public static (int, int) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));
}

/// <summary>A cell's sides, counter-clockwise.</summary>
internal sealed record Piece(List<Seam> Seams, FilePlace Place);

/// <summary>A listing's cells in the plane, on shared vertices, each once and counter-clockwise.</summary>
internal sealed class Patchwork
{
    /// <summary>
    /// A side is straight if its nodes are as near its chord as this share of the plate, and that of the chord.
    /// </summary>
    private const double StraightOnPlate = 1e-6, StraightOnChord = 1e-3;

    /// <summary>A cell's least area, as a share of its squared diagonal.</summary>
    private const double Thinnest = 1e-8;

    private readonly Dictionary<long, Point> _points;
    private readonly Box _bounds;

    public Patchwork(Listing listing, Dictionary<long, Point> points)
    {
        (_points, _bounds) = (points, Box.Around(points.Values));
        Welding = new Welding(listing, points, Tolerances.Lookup(_bounds));
        var known = new Dictionary<ValueList<int>, Piece>();
        foreach (var cell in listing.Cells)
        {
            // Gmsh 2 repeats a cell for each of its groups, and a drawing may have a face for each side of the sheet.
            var seams = Seams(cell);
            var first = seams.IndexOf(seams.MinBy(seam => seam.Start) ?? seams[0]);
            var key = new ValueList<int>([.. seams[first..].Concat(seams[..first]).Select(seam => seam.Start)]);
            if (!known.TryGetValue(key, out var piece))
            {
                Pieces.Add(piece = known[key] = new Piece(seams, cell.Place));
            }

            PieceOf[cell] = piece;
        }

        if (Pieces.Count < listing.Cells.Count)
        {
            listing.Note($"{listing.Cells.Count - Pieces.Count} cells repeat others, and count once.");
        }
    }

    public Welding Welding { get; }

    public List<Piece> Pieces { get; } = [];

    public Dictionary<ListedCell, Piece> PieceOf { get; } = [];

    private List<Seam> Seams(ListedCell cell)
    {
        var seams = new List<Seam>();
        foreach (var (side, between) in cell.Between.Index())
        {
            // A triangle is often written as a quadrilateral with one corner twice.
            var (start, end) =
                (Welding.VertexOf[cell.Corners[side]], Welding.VertexOf[cell.Corners[(side + 1) % cell.Corners.Length]]);
            if (start != end)
            {
                seams.Add(new Seam(start, end, CurveOf(start, between, end), Seam.Pair(start, end), between));
            }
        }

        var curves = seams.ConvertAll(seam => seam.Curve);
        var area = Loops.Area(curves);
        if (seams.Count < 3 || !(Math.Abs(area) > Thinnest * Math.Pow(Loops.Bounds(curves).Diagonal, 2)))
        {
            throw cell.Place.Fault(
                $"the cell at {_points[cell.Corners[0]]} has no area, or crosses itself. Correct its nodes, or remesh.");
        }

        return area > 0 ? seams
            : [.. seams.Select(seam => seam with { Start = seam.End, End = seam.Start, Curve = seam.Curve.Reversed() })
                .Reverse()];
    }

    private Curve CurveOf(int start, long[] between, int end)
    {
        var chord = new Line(Welding.Vertices[start], Welding.Vertices[end]);
        var tolerance = Math.Min(StraightOnPlate * _bounds.Diagonal, StraightOnChord * chord.Length);
        return between.All(node => chord.DistanceTo(_points[node]) <= tolerance)
            ? chord
            : Bezier.Through([chord.Start, .. between.Select(node => _points[node]), chord.End]);
    }
}
