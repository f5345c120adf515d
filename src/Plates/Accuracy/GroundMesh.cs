using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// The coarsest mesh of a <see cref="Ladder"/>: sized to the plate, and finer where its boundary bends sharply.
/// </summary>
public static class GroundMesh
{
    /// <summary>A square plate has this many cells along a side.</summary>
    private const double CellsAcross = 4;

    /// <summary>So many modes have few enough waves for those cells.</summary>
    private const double FewModes = 8;

    /// <summary>The widest cell, in radii of curvature, beside a hole and inside a convex edge.</summary>
    private const double BesideHole = 1.3, InsideCurve = 2;

    /// <summary>The widest cell on a corner that turns inward by more than the angle, in lengths of its shorter side.</summary>
    private const double BesideNotch = 1.5, Notch = Math.PI / 5;

    private const int SamplesOfCurve = 32, MostLevels = 12;

    /// <summary>A cell size that suits the plate's area and width, and the number of modes that are wanted.</summary>
    public static double Size(Region region, int modes)
    {
        var (curves, box) = (region.Edges([MeshEdge.BoundaryName]), region.Bounds);
        var rule = Numerics.Quadrature.LineRule.Gauss(SamplesOfCurve);
        double area = curves.Sum(curve => Enumerable.Range(0, rule.Count).Sum(index =>
            rule.Weights[index] * (curve.At(rule.Points[index]) - box.Center).Cross(curve.Derivative(rule.Points[index])))) / 2;
        double width = 4 * area / curves.Sum(curve => curve.Length), across = Math.Sqrt(box.Width * box.Height) / CellsAcross;
        return Math.Clamp(width * 0.6, across / 8, across) / Math.Sqrt(Math.Max(1, modes / FewModes));
    }

    /// <summary>
    /// The refinements that bring cells of a size down to the boundary's radii of curvature, and to its small notches.
    /// </summary>
    public static IEnumerable<Refinement> AtFeatures(Region region, double size)
    {
        var curves = region.Edges([MeshEdge.BoundaryName]);
        var bends =
            from curve in curves
            where !curve.IsStraight
            from sample in Enumerable.Range(0, SamplesOfCurve)
            let part = curve.Part((double)sample / SamplesOfCurve, (sample + 1.0) / SamplesOfCurve)
            select (At: part.At(0.5), Widest: WidestBeside(part));
        var notches =
            from before in curves
            join after in curves on before.End equals after.Start
            where before.Tangent(1).AngleTo(after.Tangent(0)) < -Notch
            select (At: after.Start, Widest: BesideNotch * Math.Min(before.Length, after.Length));
        return
            from feature in bends.Concat(notches)
            let levels = (int)Math.Clamp(Math.Ceiling(Math.Log2(size / feature.Widest)), 0, MostLevels)
            where levels > 0
            select new Refinement(levels, feature.At, []);
    }

    private static double WidestBeside(Curve part)
    {
        double turn = part.Tangent(0).AngleTo(part.Tangent(1));
        return Math.Min((turn < 0 ? BesideHole : InsideCurve) * part.Length / Math.Abs(turn), double.MaxValue);
    }
}
