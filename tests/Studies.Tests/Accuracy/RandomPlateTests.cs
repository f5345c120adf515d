using PlateSweep.Benchmarks.Accuracy;
using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.RandomPlates;

namespace PlateSweep.Studies.Tests.Accuracy;

public class RandomPlateTests
{
    /// <summary>A slice of the accuracy benchmark: for each of its random families, a plate that solves quickly.</summary>
    [Theory]
    [InlineData("static", 1)]
    [InlineData("buckling", 1)]
    [InlineData("buckling", 3)]
    [InlineData("vibration", 1)]
    [InlineData("stresses", 2)]
    [InlineData("reserve", 3)]
    [InlineData("mesh-files", 1)]
    public void A_random_plate_meets_its_tolerance(string family, int seed)
    {
        var outcome = Outcome.Of(Family.Named(family).Case(seed, new References(null)), 0.005);

        Assert.True(outcome.IsFaultless, $"{outcome}");
    }

    [Fact]
    public void A_window_far_smaller_than_a_cell_does_not_hide_its_error()
    {
        var study = $$$"""
            {{{Lamina.Carbon.Text}}}
            laminate: {material: ply, ply_thickness: 0.01513, layup: "[76.49/0/90]"}
            geometry:
              outline: {ellipse: {semi_axes: [50, 40.85], rotation: 56.62}}
              cutouts:
                window: {rectangle: {width: 11.37, height: 6.286, center: [-21.14, 13.28], rotation: 46.12}}
            supports: [{edges: outline, type: clamped}]
            loads: [{temperature: 1}]
            {{{Analysis.Buckling.Text}}}
            """;

        var outcome = Outcome.Of(new References(null).Case(new Draw("window", 0), study, Analysis.Buckling.Columns), 0.002);

        Assert.True(outcome.HasReference && outcome.IsWithin, $"{outcome}");
    }
}
