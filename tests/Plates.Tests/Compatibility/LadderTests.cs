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
}
