using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Refining;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Studies.Fitting;

/// <summary>The solver replaces a curved side by a polynomial of its order, which at order 1 makes a disc a polygon.</summary>
internal static class CurvedCuts
{
    private const int MostHalvings = 8;

    /// <summary>Halves the curved inner sides of changed cells until their polynomials misplace no more than an area.</summary>
    public static void Shorten(MeshEditor editor, int order, double area)
    {
        double[] nodes = [.. LineRule.Lobatto(order + 1).Points];
        double Misplaced(Curve curve) => Math.Abs(curve.Interpolant(nodes).SweptArea(curve.Start) - curve.SweptArea(curve.Start));

        var cells = editor.ChangedCells.ToList();
        var length = cells.SelectMany(editor.EdgesOf).Distinct().Where(IsCurvedCut).Sum(edge => edge.Curve.Chord);
        foreach (var cell in cells)
        {
            for (var halvings = 0; halvings < MostHalvings; halvings++)
            {
                var tooLong = editor.EdgesOf(cell).Index()
                    .Where(side => IsCurvedCut(side.Item) && Misplaced(side.Item.Curve) > area * side.Item.Curve.Chord / length)
                    .Reverse()
                    .ToList();
                tooLong.ForEach(side => editor.DivideSide(cell, side.Index, 0.5));
                if (tooLong.Count == 0)
                {
                    break;
                }
            }
        }
    }

    private static bool IsCurvedCut(Geometry.Meshes.MeshEdge edge) => !edge.IsBoundary && !edge.Curve.IsStraight;
}
