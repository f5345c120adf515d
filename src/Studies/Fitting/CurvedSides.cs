using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Refining;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Studies.Fitting;

/// <summary>
/// The solver replaces a curved side by a polynomial of its order, which at order 1 makes a disc a polygon. So the curved sides
/// of changed cells are halved until that does no harm.
/// </summary>
internal static class CurvedSides
{
    private const int MostHalvings = 8;

    /// <summary>A side that turns by less than this, in radians, stays whole. That bounds their number.</summary>
    private const double LeastTurning = 0.01;

    /// <summary>The share of its cell's mean width by which a polynomial may leave its curve.</summary>
    private const double WidestGap = 0.02;

    /// <summary>Until the polynomials together misplace no more than an area.</summary>
    public static void KeepArea(MeshEditor editor, int order, double area)
    {
        var curves = editor.ChangedCells.SelectMany(editor.EdgesOf).Distinct().Where(edge => !edge.Curve.IsStraight);
        var perLength = area / curves.Sum(edge => edge.Curve.Chord);
        foreach (var cell in editor.ChangedCells.ToList())
        {
            Halve(editor, cell, order, (curve, polynomial) =>
                Math.Abs(polynomial.SweptArea(curve.Start) - curve.SweptArea(curve.Start)) > perLength * curve.Chord);
        }
    }

    /// <summary>Until the polynomials cannot fold a thin cell, such as one between two curves that touch.</summary>
    public static void KeepApart(MeshEditor editor, int order)
    {
        double[] farthest = [.. LineRule.Gauss(order).Points];
        foreach (var cell in editor.ChangedCells.ToList())
        {
            var outline = editor.Outline(cell);
            var width = 2 * Loops.Area(outline) / outline.Sum(side => side.Chord);
            Halve(editor, cell, order, (curve, polynomial) =>
                farthest.Any(t => Math.Abs(curve.Tangent(t).Cross(polynomial.At(t) - curve.At(t))) > WidestGap * width));
        }
    }

    private static void Halve(MeshEditor editor, int cell, int order, Func<Curve, Curve, bool> areTooFarApart)
    {
        double[] nodes = [.. LineRule.Lobatto(order + 1).Points];
        bool IsTooLong(Curve side) => side.Turning > LeastTurning && areTooFarApart(side, side.Interpolant(nodes));

        for (var halvings = 0; halvings < MostHalvings && editor.Outline(cell).Exists(IsTooLong); halvings++)
        {
            // From the last side back, so that the numbers of the others stay.
            foreach (var (side, _) in editor.Outline(cell).Index().Where(side => IsTooLong(side.Item)).Reverse())
            {
                editor.DivideSide(cell, side, 0.5);
            }
        }
    }
}
