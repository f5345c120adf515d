using PlateSweep.Plates.Accuracy;

namespace PlateSweep.Plates.Tests.Accuracy;

public class LadderTests
{
    private static readonly PlateModel Plate = new(Grid(100, 100, 25), Sheet(1), new Method(3));

    [Fact]
    public void CornersAreAsStrongAsTheirSupportsAndAnisotropyMakeThem()
    {
        var hinged = Plate with { Supports = [Support.SimplySupported(Outline)] };
        Point[] Strong(PlateModel model) =>
            [.. Singularities.Of(model).Where(found => found.IsStrong).Select(found => found.At).OrderBy(at => at.Y)];

        Assert.Empty(Strong(hinged));
        Assert.Equal([new(-50, -50), new(50, 50)], Strong(hinged with { Laminate = Straight(1, 45) }));
        Assert.Equal([new(-50, -50), new(-50, 50)], Strong(Plate with { Supports = [Support.Clamped(Left)] }));
        Assert.Equal(
            [new(-50, 0)], Strong(Plate with { Supports = [Support.Symmetry(new OnEdges(["left"], point => point.Y > 0))] }));
        Assert.Equal(4, Strong(Plate with { Mesh = Grid(100, 100, 25, new Cutout("window", new Rectangle(30, 20))) }).Length);
    }

    [Fact]
    public void BucklingKeepsCellsWellAboveATenthOfTheThickness()
    {
        var model = Plate with { Laminate = Sheet(5), Supports = [Support.Clamped(Left)], Mesh = Grid(100, 100, 25, new Cutout("window", new Rectangle(30, 20))) };
        int Levels(AnalysisRequest request) =>
            new Ladder(model, new MeshSettings(25), request).Settings(8).Refinements.Max(refinement => refinement.Levels);

        Assert.Equal(4, Levels(new() { BucklingModes = 1 }));
        Assert.InRange(Levels(new() { Static = true }), 5, 16);
    }

    [Fact]
    public void ASlowApproachIsExtrapolated()
    {
        static double Value(int order) => 1 + 0.01 * Math.Pow(0.75, order - 3);

        var ascent = Climb(0.0013, order => Value(order));

        Assert.Equal(Value(ascent.Order) - 1, ascent.ErrorEstimate, 1e-4);
    }

    [Fact]
    public void ARungThatChangesNothingByChanceDoesNotEndTheClimb() =>
        Assert.Equal(8, Climb(0.001, order => ((double[])[1.04, 1.005, 1.005, 1.001, 1.0002, 1.0001, 1, 1])[order - 3]).Order);

    [Fact]
    public void AResultThatRunsAwayOrCannotBeRefinedIsReported()
    {
        var growing = Climb(0.005, order => Math.Pow(1.5, order));
        var blocked = Climb(1e-6, order => order < 6 ? 1 + Math.Pow(0.1, order - 2) : throw new PlateException("Too thin."));

        Assert.Equal((6, 5), (growing.Order, blocked.Order));
        Assert.Contains("does not settle", growing.Shortfall);
        Assert.Contains("Too thin.", blocked.Shortfall);
    }

    private static Ascent Climb(double tolerance, Func<int, double?> value) =>
        Ascent.Climb(
            new Ladder(Plate, new MeshSettings(25), new()), tolerance, order => new RungResult(100, [new("w", value(order))]));
}
