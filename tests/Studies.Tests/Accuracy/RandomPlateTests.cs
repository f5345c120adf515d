using PlateSweep.Benchmarks.Accuracy;

namespace PlateSweep.Studies.Tests.Accuracy;

public class RandomPlateTests
{
    /// <summary>A slice of the accuracy benchmark: for each analysis, two of its kind of plates that solve quickly.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    public void A_random_plate_meets_its_tolerance(int seed)
    {
        var outcome = new AccuracyTrial(new RandomPlate(seed)).Run(0.005);

        Assert.Null(outcome.Convergence.Shortfall);
        Assert.InRange(outcome.Error, 0, 0.005);
    }

    [Fact]
    public void A_window_far_smaller_than_a_cell_does_not_hide_its_error() =>
        Assert.InRange(new AccuracyTrial(new RandomPlate(133)).Run(0.002).Error, 0, 0.002);
}
