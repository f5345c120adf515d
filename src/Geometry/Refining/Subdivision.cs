using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Refining;

/// <summary>
/// Divides cells of any shape through their centroids and across their length. A rectangle gives rectangles, and a slender or
/// hollow cell gives rounder ones.
/// </summary>
internal static class Subdivision
{
    /// <summary>A cut is square to a side if the cell has this share of its length along it, so a grid stays a grid.</summary>
    private const double AlongSide = 0.85;

    /// <summary>Smaller cells, in tolerances, would be lost in the round-off of their coordinates.</summary>
    private const double SmallestCell = 1e3;

    /// <summary>How far a cut is bent to meet a vertex, as a share of the cell's size. The second is for when that fails.</summary>
    private static readonly double[] Snaps = [0.2, 0.01];

    /// <summary>The pieces of a cell that is halved twice. There are fewer than four if it cannot be.</summary>
    public static List<int> Quarter(this MeshEditor editor, int cell) => [.. editor.Halve(cell).SelectMany(editor.Halve)];

    /// <summary>The pieces of a cell, or the cell alone if it cannot be cut.</summary>
    public static List<int> Halve(this MeshEditor editor, int cell)
    {
        var outline = editor.Outline(cell);
        var spread = CellSpread.Of(outline);
        var axis = Lengthwise(outline, spread);
        var size = Math.Min(spread.Extent(axis), 2 * spread.Extent(axis.Perpendicular));
        foreach (var snap in size > SmallestCell * editor.Tolerance ? Snaps : [])
        {
            if (editor.CutAlong(cell, LevelCurve.Straight(spread.Centroid, axis.Perpendicular, snap * size)) is [_, _, ..] pieces)
            {
                return pieces;
            }
        }

        return [cell];
    }

    /// <summary>Quarters the cells around a vertex, and then again and again the pieces that touch it.</summary>
    /// <param name="cells">They include all that have the vertex.</param>
    public static void GradeToward(this MeshEditor editor, int vertex, IEnumerable<int> cells, int levels)
    {
        var touching = cells.ToList();
        for (var level = 0; level < levels; level++)
        {
            touching = [.. touching.Where(cell => editor.VerticesOf(cell).Contains(vertex)).ToList().SelectMany(editor.Quarter)];
        }
    }

    /// <summary>Halves cells until none has too many sides, since a cell's matrices grow with the square of their number.</summary>
    /// <param name="cells">The cells to look at. Those that change on the way are looked at too.</param>
    public static void LimitSides(this MeshEditor editor, IEnumerable<int> cells, int mostSides)
    {
        var indivisible = new HashSet<int>();
        bool IsCrowded(int cell) => editor.VerticesOf(cell).Length > mostSides && !indivisible.Contains(cell);

        var crowded = cells.Where(IsCrowded).ToList();
        while (crowded.Count > 0)
        {
            indivisible.UnionWith(crowded.FindAll(cell => editor.Halve(cell).Count == 1));
            crowded = [.. editor.ChangedCells.Where(IsCrowded)];
        }
    }

    private static Point Lengthwise(List<Curve> outline, CellSpread spread)
    {
        var least = AlongSide * spread.Extent(spread.Axis);

        // In single precision, sides that differ by round-off are equally long, and the first of them is taken.
        return outline
            .Where(side => side.IsStraight && side.Chord > least / 4)
            .OrderByDescending(side => (float)side.Chord)
            .SelectMany(side => new[] { side.Tangent(0), side.Tangent(0).Perpendicular })
            .FirstOrDefault(direction => spread.Extent(direction) >= least, spread.Axis);
    }
}
