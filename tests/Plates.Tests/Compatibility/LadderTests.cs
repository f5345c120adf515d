using PlateSweep.Plates.Accuracy;

namespace PlateSweep.Plates.Tests.Compatibility;

/// <summary>The released names of the refinement sequence and its loop.</summary>
[Trait("Category", "Quick")]
public class LadderTests
{
    private static readonly PlateModel Cantilever =
        new(Grid(100, 100, 25), Sheet(1), new Method(3)) { Supports = [Support.Clamped(Left)] };

    [Fact]
    public void A_ladder_is_a_refinement_sequence_from_a_base_mesh()
    {
        var region = new Region(new Rectangle(100, 100), [Hole(5)]);
        var settings = new MeshSettings(GroundMesh.Size(region, modes: 1));
        var sequence = new RefinementSequence(Cantilever, settings, new());

        var ladder = new Ladder(Cantilever, settings, new());

        Assert.Equal(25, settings.Size);
        Assert.Equal([2], GroundMesh.AtFeatures(region, 25).Select(refinement => refinement.Levels).Distinct());
        Assert.Equal(sequence.Singularities, ladder.Singularities);
        Assert.Equal(sequence.Settings(9), ladder.Settings(9));
    }

    [Fact]
    public void A_climb_heeds_the_floor_the_doubt_and_the_places_of_a_reading()
    {
        var ladder = new Ladder(Cantilever, new MeshSettings(25), new());
        Ascent Climb(Func<int, RungResult> solve) => Ascent.Climb(ladder, 0.01, solve);
        RungResult Rung(double value, double floor = 0) => new(100, [new("w", value, floor) { Places = [new(-50, 50)] }]);

        var negligible = Climb(order => Rung(order, floor: 1e6));
        var doubted = Climb(_ => Rung(1).DoubtedBy(Rung(0.75)));

        Assert.Equal(Ladder.FirstOrder + 2, negligible.Order);
        Assert.Null(negligible.Shortfall);
        Assert.Equal(0.25, doubted.ErrorEstimate);
        Assert.Contains("(-50, 50)", doubted.Shortfall);
    }

    [Fact]
    public void A_slow_approach_is_extrapolated()
    {
        static double Value(int order) => 1 + 0.01 * Math.Pow(0.75, order - 3);

        var outcome = Climb(0.0013, order => Value(order));

        Assert.Equal(Value(outcome.Order) - 1, outcome.ErrorEstimate, 1e-4);
    }

    [Fact]
    public void A_step_that_changes_nothing_by_chance_does_not_end_the_loop()
    {
        double[] values = [1.04, 1.005, 1.005, 1.001, 1.0002, 1.0001, 1, 1];

        Assert.Equal(8, Climb(0.001, order => values[order - Ladder.FirstOrder]).Order);
    }

    [Fact]
    public void A_result_that_diverges_or_cannot_be_refined_is_reported()
    {
        var growing = Climb(0.005, order => Math.Pow(1.5, order));
        var blocked = Climb(1e-6, order => order < 6 ? 1 + Math.Pow(0.1, order - 2) : throw new PlateException("Too thin."));

        Assert.Equal((6, 5), (growing.Order, blocked.Order));
        Assert.Contains("does not settle", growing.Shortfall);
        Assert.Contains("Too thin.", blocked.Shortfall);
    }

    private static Ascent Climb(double tolerance, Func<int, double?> value)
    {
        var ladder = new Ladder(Cantilever with { Supports = [] }, new MeshSettings(25), new());
        return Ascent.Climb(ladder, tolerance, order => new RungResult(100, [new("w", value(order))]));
    }
}
