using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// The coarsest mesh of a <see cref="RefinementSequence"/>: sized to the plate, and finer where its boundary bends sharply.
/// </summary>
internal sealed class BaseMesh(Region region)
{
    /// <summary>A square plate has this many cells along a side.</summary>
    private const double CellsAcross = 4;

    /// <summary>So many modes have few enough waves for those cells.</summary>
    private const double FewModes = 8;

    /// <summary>The widest cell beside a hole, in radii of curvature.</summary>
    private const double BesideHole = 1.3;

    /// <summary>The same inside a convex edge.</summary>
    private const double InsideCurve = 2;

    /// <summary>A corner that turns inward by more than this angle is a notch.</summary>
    private const double NotchAngle = Math.PI / 5;

    /// <summary>The widest cell on a notch, in lengths of its shorter side.</summary>
    private const double BesideNotch = 1.5;

    private const int SamplesOfCurve = 32;
    private const int MostLevels = 12;

    private readonly IReadOnlyList<Curve> _boundary = region.Edges([MeshEdge.BoundaryName]);

    /// <summary>A cell size that suits the plate's area and width, and the number of modes that are wanted.</summary>
    public double Size(int modes)
    {
        double width = 4 * Loops.Area(_boundary) / _boundary.Sum(curve => curve.Length);
        double widest = Math.Sqrt(region.Bounds.Width * region.Bounds.Height) / CellsAcross;
        return Math.Clamp(width * 0.6, widest / 8, widest) / Math.Sqrt(Math.Max(1, modes / FewModes));
    }

    /// <summary>
    /// The refinements that bring cells of a size down to the boundary's radii of curvature, and to its small notches.
    /// </summary>
    public IEnumerable<Refinement> AtFeatures(double size)
    {
        var bends =
            from curve in _boundary
            where !curve.IsStraight
            from sample in Enumerable.Range(0, SamplesOfCurve)
            let part = curve.Part((double)sample / SamplesOfCurve, (sample + 1.0) / SamplesOfCurve)
            select (At: part.At(0.5), Widest: WidestBeside(part));
        var notches =
            from before in _boundary
            join after in _boundary on before.End equals after.Start
            where before.Tangent(1).AngleTo(after.Tangent(0)) < -NotchAngle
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
