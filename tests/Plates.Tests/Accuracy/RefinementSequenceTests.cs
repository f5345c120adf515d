using PlateSweep.Plates.Accuracy;

namespace PlateSweep.Plates.Tests.Accuracy;

[Trait("Category", "Quick")]
public class RefinementSequenceTests
{
    private static readonly PlateModel Plate = new(Grid(100, 100, 25), Sheet(1), new Method(3));
    private static readonly Mesh Windowed = Grid(100, 100, 25, new Cutout("window", new Rectangle(30, 20)));

    [Fact]
    public void Corners_are_as_strong_as_their_supports_and_anisotropy_make_them()
    {
        var hinged = Plate with { Supports = [Support.SimplySupported(Outline)] };
        Point[] Strong(PlateModel model) =>
            [.. Singularities.Of(model).Where(found => found.IsStrong).Select(found => found.At).OrderBy(at => at.Y)];

        Assert.Empty(Strong(hinged));
        Assert.Equal([new(-50, -50), new(50, 50)], Strong(hinged with { Laminate = Straight(1, 45) }));
        Assert.Equal([new(-50, -50), new(-50, 50)], Strong(Plate with { Supports = [Support.Clamped(Left)] }));
        Assert.Equal(
            [new(-50, 0)], Strong(Plate with { Supports = [Support.Symmetry(new OnEdges(["left"], point => point.Y > 0))] }));
        Assert.Equal(4, Strong(Plate with { Mesh = Windowed }).Length);
    }

    [Fact]
    public void Buckling_keeps_cells_well_above_a_tenth_of_the_thickness()
    {
        var model = Plate with { Laminate = Sheet(5), Supports = [Support.Clamped(Left)], Mesh = Windowed };
        int Levels(AnalysisRequest request) =>
            new RefinementSequence(model, new MeshSettings(25), request).Settings(8).Refinements.Max(each => each.Levels);

        // Four halvings leave 25 / 16, just above a quarter of the thickness. Without that limit, each of the six steps adds
        // 1 / λ − 0.78 levels at the window's corners, where λ = 0.6.
        Assert.Equal(4, Levels(new() { BucklingModes = 1 }));
        Assert.Equal(5, Levels(new() { Static = true }));
    }

    [Fact]
    public void A_slow_approach_is_extrapolated()
    {
        static double Value(int order) => 1 + 0.01 * Math.Pow(0.75, order - 3);

        var outcome = Converge(0.0013, order => Value(order));

        Assert.Equal(Value(outcome.Order) - 1, outcome.ErrorEstimate, 1e-4);
    }

    [Fact]
    public void A_step_that_changes_nothing_by_chance_does_not_end_the_loop()
    {
        double[] values = [1.04, 1.005, 1.005, 1.001, 1.0002, 1.0001, 1, 1];

        Assert.Equal(8, Converge(0.001, order => values[order - RefinementSequence.FirstOrder]).Order);
    }

    [Fact]
    public void A_result_that_diverges_or_cannot_be_refined_is_reported()
    {
        var growing = Converge(0.005, order => Math.Pow(1.5, order));
        var blocked = Converge(1e-6, order => order < 6 ? 1 + Math.Pow(0.1, order - 2) : throw new PlateException("Too thin."));

        Assert.Equal((6, 5), (growing.Order, blocked.Order));
        Assert.Contains("does not settle", growing.Shortfall);
        Assert.Contains("Too thin.", blocked.Shortfall);
    }

    private static Convergence Converge(double tolerance, Func<int, double?> value)
    {
        var sequence = new RefinementSequence(Plate, new MeshSettings(25), new());
        return ConvergenceLoop.Run(sequence, tolerance, order => new StepResults(100, [new("w", value(order))]));
    }
}
