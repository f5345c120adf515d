using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Plates.Accuracy;

/// <summary>The coarsest mesh of a <see cref="Ladder"/>: sized to the plate, and finer where its boundary bends sharply.</summary>
public static class GroundMesh
{
    /// <summary>A square plate has this many cells along a side.</summary>
    private const double CellsAcross = 4;

    /// <summary>So many modes have few enough waves for those cells.</summary>
    private const double FewModes = 8;

    /// <summary>The widest cell, in radii of curvature, beside a hole and inside a convex edge.</summary>
    private const double BesideHole = 1.3, InsideCurve = 2;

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

    /// <summary>The refinements that bring cells of a size down to the boundary's radii of curvature.</summary>
    public static IEnumerable<Refinement> AlongCurves(Region region, double size) =>
        from curve in region.Edges([MeshEdge.BoundaryName])
        where !curve.IsStraight
        from sample in Enumerable.Range(0, SamplesOfCurve)
        let part = curve.Part((double)sample / SamplesOfCurve, (sample + 1.0) / SamplesOfCurve)
        let levels = (int)Math.Min(MostLevels, Math.Ceiling(Math.Log2(size / WidestBeside(part))))
        where levels > 0
        select new Refinement(levels, part.At(0.5), []);

    private static double WidestBeside(Curve part)
    {
        double turn = part.Tangent(0).AngleTo(part.Tangent(1));
        return Math.Min((turn < 0 ? BesideHole : InsideCurve) * part.Length / Math.Abs(turn), double.MaxValue);
    }
}
