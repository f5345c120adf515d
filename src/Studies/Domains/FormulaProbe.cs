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
        if (angles.IsFixed && domain.IsFixed)
        {
            foreach (var angle in angles.Value.Distinct().Where(angle => angle is not (ConstantAngle or LinearAngle)))
            {
                Evaluate(Inside, angle.At);
            }
        }
    }

    public void Try(Setting<ExactSolution> exact)
    {
        foreach (var field in exact.IsFixed && domain.IsFixed ? Enum.GetValues<Field>() : [])
        {
            Evaluate(Inside, at => exact.Value.Value(field, at), at => exact.Value.Gradient(field, at).X);
        }
    }

    public void Try(Setting<Load> load)
    {
        switch (load.IsFixed && domain.IsFixed ? load.Value : null)
        {
            case AreaLoad area:
                Evaluate(Inside, area.Intensity);
                break;
            case TemperatureRise rise:
                Evaluate(Inside, rise.Degrees);
                break;
            case Force force:
                Evaluate(On(force.Place), force.Intensity);
                break;
            case EdgeResultants resultants:
                Evaluate(On(resultants.Edges), resultants.Nxx, resultants.Nyy, resultants.Nxy);
                break;
        }
    }

    private static void Evaluate(Point[] points, params Func<Point, double>[] formulas) =>
        Array.ForEach(points, point => Array.ForEach(formulas, formula => formula(point)));

    private static Point[] Scatter(Domain domain)
    {
        var box = domain.Bounds;
        return [.. Enumerable.Range(1, Samples)
            .Select(i => box.Min + new Point(i * StepX % 1 * box.Width, i * StepY % 1 * box.Height))
            .Where(Boundary.Encloses(domain))];
    }

    private Point[] On(Place place) => place is AtPoint at ? [at.Point] : [.. Boundary.Stretches(domain.Value, (OnEdges)place)
        .SelectMany(stretch => Enumerable.Range(1, Samples).Select(i => stretch.Curve.At(i * StepX % 1)))];
}
