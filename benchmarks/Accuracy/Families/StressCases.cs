using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.RandomPlates;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>Forces, moments and ply stresses of random plates, read inside, on the outline and on the rims of cutouts.</summary>
internal static class StressCases
{
    private const int PlacesOfEachKind = 10;
    private const double CornerClearance = 0.05 * Planform.Size;

    /// <summary>Shows how large each quantity gets. It is fixed, so that a change of the solver keeps the cases.</summary>
    private const string SurveyModel = "mesh: {size: 8}\nmethod: {order: 5}";

    public static AccuracyCase AtPoints(Draw draw, References references)
    {
        var planform = Planform.DrawAny(draw);
        var laminate = Sections.Laminate(draw);
        var supports = Sections.Supports(draw, planform.Outline);
        var (loads, quantities) = supports == Sections.Clamped || draw.Below(2) == 0
            ? (Sections.Pressure, new[] { "Mxx", "Myy", "Mxy", "Qx", "Qy", "sigma_1", "sigma_2" })
            : (Sections.InPlaneLoad(draw, supports), ["Nxx", "Nyy", "Nxy", "sigma_1", "sigma_2", "tau_12"]);
        draw.Note(loads == Sections.Pressure ? "pressure" : "in-plane");
        var plate = string.Join('\n', planform.Text, laminate, supports, loads, Analysis.Static.Text);
        string Reading(List<Readout> readouts) => $"{plate}\n{Readout.Outputs(readouts)}";

        var candidates = DrawPlaces(draw, planform)
            .SelectMany(_ => quantities, (at, quantity) => new Readout(quantity, at, 0))
            .ToList();
        var survey = Readout.Filled(candidates, references.Solve($"{Reading(candidates)}\n{SurveyModel}"));
        var chosen = Readout.Choose(draw, 3, survey, []);

        // The survey does not resolve boundary layers, so on an edge it can take a zero for a large value.
        var confirmed = Readout.Filled(chosen, references.Converged(Reading(chosen)))
            .FindAll(readout => !readout.IsNearZero(survey));
        return references.Case(draw, Reading(confirmed), [.. Readout.Columns(confirmed).Keys, .. Analysis.Static.Columns]);
    }

    private static IEnumerable<Point> DrawPlaces(Draw draw, Planform planform)
    {
        var corners = planform.Figures.SelectMany(figure => figure.Corners).ToList();
        List<Point> Some(Func<Point> place, Func<Point, bool> isFit) =>
        [
            .. Enumerable.Range(0, 20 * PlacesOfEachKind)
                .Select(_ => place())
                .Where(point => isFit(point) && corners.TrueForAll(corner => corner.DistanceTo(point) > CornerClearance))
                .Take(PlacesOfEachKind),
        ];
        var inside = Some(() => new(draw.Between(-50, 50), draw.Between(-50, 50)), point => planform.HasRoom(point, 1));
        return inside.Concat(planform.Figures.SelectMany(figure => Some(() => draw.OneOf(figure.Rim), _ => true)));
    }
}
