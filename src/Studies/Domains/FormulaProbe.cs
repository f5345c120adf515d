using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Domains;

/// <summary>
/// Tries fixed formulas of x and y on a fixed plate, so that one like sqrt(x) is refused instead of failing every point.
/// The places are irrational shares of the plate, and so miss the corners and axes where a load may rightly be singular.
/// </summary>
internal sealed class FormulaProbe(Setting<Domain> domain)
{
    private const int Samples = 48;

    // Steps of the plastic number's powers spread points evenly over a square.
    private const double StepX = 0.7548776662466927;
    private const double StepY = 0.5698402909980532;

    private Point[]? _inside;

    private Point[] Inside => _inside ??= Scatter(domain.Value);

    public void Try(Setting<AngleField[]> angles)
    {
        if (!CanTry(angles))
        {
            return;
        }

        foreach (var angle in angles.Value.Distinct().Where(angle => angle is not (ConstantAngle or LinearAngle)))
        {
            Evaluate(Inside, angle.At);
        }
    }

    public void Try(Setting<ExactSolution> exact)
    {
        if (!CanTry(exact))
        {
            return;
        }

        foreach (var field in Enum.GetValues<Field>())
        {
            Evaluate(Inside, at => exact.Value.Value(field, at), at => exact.Value.Gradient(field, at).X);
        }
    }

    /// <summary>Tries the formulas of a load where it acts.</summary>
    /// <param name="place">Null for the whole plate.</param>
    public void Try(Setting<Place>? place, Setting<Func<Point, double>>[] formulas)
    {
        if (!formulas.All(CanTry) || place is { IsFixed: false } || formulas.Length == 0)
        {
            return;
        }

        var points = place is null ? Inside : On(place.Value);
        Evaluate(points, Array.ConvertAll(formulas, formula => formula.Value));
    }

    private static void Evaluate(Point[] points, params Func<Point, double>[] formulas)
    {
        foreach (var point in points)
        {
            foreach (var formula in formulas)
            {
                formula(point);
            }
        }
    }

    private static Point[] Scatter(Domain domain)
    {
        var box = domain.Bounds;
        var inBox = Enumerable.Range(1, Samples)
            .Select(i => box.Min + new Point(i * StepX % 1 * box.Width, i * StepY % 1 * box.Height));
        return [.. inBox.Where(Boundary.Encloses(domain))];
    }

    private static IEnumerable<Point> Scatter(BoundarySegment segment) =>
        Enumerable.Range(1, Samples).Select(i => segment.Curve.At(i * StepX % 1));

    private bool CanTry(Setting setting) => setting.IsFixed && domain.IsFixed;

    private Point[] On(Place place) =>
        place is AtPoint at ? [at.Point] : [.. Boundary.Segments(domain.Value, (OnEdges)place).SelectMany(Scatter)];
}
