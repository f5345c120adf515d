using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Refining;

/// <summary>Cuts one cell along a line. The cells around it only gain hanging nodes.</summary>
internal static class CellCutter
{
    /// <summary>Within this share of its length from either end, a cut may touch the cell's sides.</summary>
    private const double EndZone = 1e-4;

    /// <summary>A cut may all but touch a side at one of these parameters, but not at both.</summary>
    private static readonly double[] Probes = [0.5, 0.3];

    /// <summary>
    /// The pieces of the cell, which is itself the first. It is the only one if the line misses it. Null, with nothing changed,
    /// if the line cannot be followed.
    /// </summary>
    public static List<int>? CutAlong(this MeshEditor editor, int cell, LevelCurve line)
    {
        var outline = editor.Outline(cell);
        var stops = Stops(outline, line, editor.Tolerance);
        var cuts = new List<(Curve Curve, Point Inside)>();
        foreach (var (start, end) in stops.Zip(stops.Skip(1)))
        {
            if (line.Between(start, end) is not { } cut)
            {
                return null;
            }

            var margin = editor.Tolerance + (line.Zeros is null ? line.Accuracy * cut.Chord : line.Margin);
            var inside = Probes.Select(cut.At).Where(point => IsInside(point, outline, margin));
            cuts.AddRange(inside.Take(1).Select(point => (cut, point)));
        }

        if (cuts.Exists(cut => CrossesSides(cut.Curve, outline, editor.Tolerance)))
        {
            return null;
        }

        List<int> pieces = [cell];
        foreach (var (cut, inside) in cuts)
        {
            var piece = pieces is [var only] ? only : pieces.First(each => Loops.Encloses(editor.Outline(each), inside));
            pieces.Add(editor.Cut(piece, editor.VertexOn(piece, cut.Start), editor.VertexOn(piece, cut.End), cut));
        }

        return pieces;
    }

    /// <summary>The cell's vertex at a point of its outline, which is made if there is none.</summary>
    public static int VertexOn(this MeshEditor editor, int cell, Point point)
    {
        var nearest = editor.VerticesOf(cell).MinBy(vertex => editor.Vertex(vertex).DistanceTo(point));
        if (editor.Vertex(nearest).DistanceTo(point) <= editor.Tolerance)
        {
            return nearest;
        }

        var (side, curve) = editor.Outline(cell).Index().MinBy(side => side.Item.DistanceTo(point));
        return editor.DivideSide(cell, side, curve.Nearest(point));
    }

    /// <summary>The points at which the line meets the outline, in their order along it.</summary>
    private static List<Point> Stops(List<Curve> outline, LevelCurve line, double tolerance)
    {
        var snap = Math.Max(line.Snap, 100 * tolerance);
        var stops = new List<Point>();
        foreach (var side in outline)
        {
            foreach (var point in line.Meetings(side, tolerance).Select(side.At))
            {
                var end = point.DistanceTo(side.Start) <= point.DistanceTo(side.End) ? side.Start : side.End;
                stops.Add(point.DistanceTo(end) <= snap ? end : point);
            }
        }

        return [.. stops.Distinct().OrderBy(line.Along.Dot)];
    }

    private static bool IsInside(Point point, List<Curve> outline, double margin) =>
        Loops.Encloses(outline, point) && outline.TrueForAll(side => side.DistanceTo(point) > margin);

    private static bool CrossesSides(Curve cut, List<Curve> outline, double tolerance)
    {
        var bounds = cut.Bounds.Grown(tolerance);
        var reach = EndZone * cut.Chord + 100 * tolerance;
        return outline
            .Where(side => side.Bounds.Overlaps(bounds))
            .SelectMany(side => Crossings.Between(cut, side, tolerance))
            .Any(point => point.DistanceTo(cut.Start) > reach && point.DistanceTo(cut.End) > reach);
    }
}
