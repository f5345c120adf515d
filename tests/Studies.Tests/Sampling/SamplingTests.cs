using PlateSweep.Studies.Sampling;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Sampling;

public class SamplingTests
{
    [Fact]
    public void The_plain_Sobol_sequence_is_that_of_scipy()
    {
        // From scipy 1.10.1: qmc.Sobol(64, scramble=False, bits=32). Sums of these binary fractions are exact.
        var axes = Enumerable.Range(0, SobolAxis.Dimensions).Select(dimension => new SobolAxis(dimension, null)).ToList();
        double Weighted(int point) => axes.Select((axis, dimension) => (dimension + 1) * axis.At(point)).Sum();
        Assert.Equal(1045.1431579589844, Weighted(99_999));
        Assert.Equal(8721895432, Enumerable.Range(0, 4096).Sum(point => point * Weighted(point)));
        Assert.Equal([0, 45, 67.5, 22.5], Numbers(Angles("{sobol: 4}"), "a"));
    }

    [Theory]
    [InlineData("{sobol: 256}")]
    [InlineData("{sobol: 256, seed: 7}")]
    public void Sobol_points_fill_every_box_of_every_shape_once(string sampling)
    {
        var study = Angles(sampling);
        var points = Numbers(study, "a").Zip(Numbers(study, "b")).ToList();
        for (var across = 1; across <= 256; across *= 2)
        {
            Assert.Distinct(points.Select(at => ((int)(at.First / 90 * across), (int)((at.Second + 1) / 2 * (256 / across)))));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(37)]
    [InlineData(1024)]
    [InlineData(1025)]
    public void A_Latin_hypercube_has_one_point_in_each_stratum(int points)
    {
        var study = Angles($"{{latin_hypercube: {points}, seed: 3}}");
        Assert.Equal(Enumerable.Range(0, points), Numbers(study, "a").Select(a => (int)(a / 90 * points)).Order());
        Assert.Equal(Enumerable.Range(0, points), Numbers(study, "b").Select(b => (int)((b + 1) / 2 * points)).Order());
    }

    [Fact]
    public void The_dimensions_of_a_Latin_hypercube_are_independent()
    {
        var study = Angles("{latin_hypercube: 10000}");
        var points = Numbers(study, "a").Zip(Numbers(study, "b"));
        var boxes = points.CountBy(at => ((int)(at.First / 9), (int)((at.Second + 1) * 5)));

        // Chi-squared with 81 degrees of freedom, within three standard deviations.
        Assert.Equal(100, boxes.Count());
        Assert.InRange(boxes.Sum(box => Math.Pow(box.Value - 100, 2) / 100), 43, 119);
    }

    [Theory]
    [InlineData("sobol", 28.052794074174017)]
    [InlineData("latin_hypercube", 60.576487985857625)]
    public void A_seed_fixes_the_points_for_good(string kind, double last)
    {
        // Recorded, not derived: other values would make users solve their stored samples again.
        var study = Angles($"{{{kind}: 1e8, seed: 1}}");
        Assert.Equal(last, study.Fail(99_999_999, "unsolved").Cells[1].Number);
        Assert.NotEqual(last, Angles($"{{{kind}: 1e8, seed: 2}}").Fail(99_999_999, "unsolved").Cells[1].Number);
    }

    [Theory]
    [InlineData("{sobol: n}")]
    [InlineData("{sobol: n, seed: 5}")]
    public void A_longer_Sobol_study_starts_with_the_shorter_one(string sampling)
    {
        var text = Text("parameters: {n: 10, a: {min: 0, max: 90}, b: [0, 45, 90]}", Layup("[a/b]"), $"sampling: {sampling}");
        var shorter = Parse(text);
        var longer = Parse(text, ("n", "1000"));
        Assert.Equal((10, 1000), (shorter.PointCount, longer.PointCount));
        Assert.All(Enumerable.Range(0, 10), point => Assert.Equal(shorter.PointHash(point), longer.PointHash(point)));
    }

    [Theory]
    [InlineData("sobol")]
    [InlineData("latin_hypercube")]
    public void Lists_are_choices_and_a_range_may_follow_earlier_parameters(string kind)
    {
        var study = With(
            "parameters: {a: {from: 10, to: 40, step: 10}, word: [one, two], b: {min: a, max: a + 1}}",
            $"sampling: {{{kind}: 64}}");
        Assert.Equal([16, 16, 16, 16], study.Values("a").CountBy(a => a).Select(choice => choice.Value));
        Assert.Equal(32, study.Values("word").Count(Cell.Of("two")));
        Assert.Equal(Numbers(study, "a"), Numbers(study, "b").Select(Math.Floor));
    }

    [Theory]
    [InlineData("sobol", 500, 6)]
    [InlineData("latin_hypercube", 500, 6)]
    [InlineData("sobol", 20_000, 12)]
    public void Sampled_points_that_share_a_mesh_are_neighbours(string kind, int count, int meshings)
    {
        var study = With(
            "parameters: {a: {min: 0, max: 90}, width: [200, 300, 400], size: [50, 100]}", Layup("[a]"), "mesh: {size: size}",
            "geometry: {outline: {rectangle: {width: width, height: 200}}}", $"sampling: {{{kind}: {count}}}");
        var order = Enumerable.Range(0, count).Select(position => (int)study.PointAt(position)).ToList();
        var meshes = study.Values("width").Zip(study.Values("size")).ToList();
        Assert.Equal(Enumerable.Range(0, count), order.Order());
        Assert.Equal(meshings, 1 + order.Zip(order.Skip(1)).Count(step => meshes[step.First] != meshes[step.Second]));
    }

    [Theory]
    [InlineData("{min: 0, max: 1}", "grid", "parameters.a: min and max need a sample")]
    [InlineData("{min: 1, max: 0}", "{sobol: 4}", "Swap them")]
    [InlineData("{min: 0}", "{sobol: 4}", "'max' is missing")]
    [InlineData("{min: 0, max: 1, step: 1}", "{sobol: 4}", "'step' does not go with 'min'")]
    [InlineData("[0, 1]", "sobol", "{sobol: N}")]
    [InlineData("[0, 1]", "{sobol: 0}", "sampling.sobol: found 0. Give a whole number from 1")]
    [InlineData("[0, 1]", "{sobol: 2.5}", "whole number")]
    [InlineData("[0, 1]", "{latin_hypercube: 2e8}", "to 100000000")]
    [InlineData("[0, 1]", "{sobol: a}", "swept parameter")]
    [InlineData("[0, 1]", "{sobol: 4, seed: -1}", "sampling.seed")]
    [InlineData("[0, 1]", "{sobol: 4, latin_hypercube: 4}", "Keep one")]
    [InlineData("[0, 1]", "{table: points.csv, seed: 1}", "'seed' does not go with 'table'")]
    public void A_wrong_sampling_is_refused(string range, string sampling, string cause) =>
        Assert.Contains(cause, Refusal(() => With($"parameters: {{a: {range}}}", $"sampling: {sampling}")));

    [Theory]
    [InlineData("[0, 45]", 8, "only 2 designs")]
    [InlineData("45", 1, "no parameter varies")]
    public void A_sample_with_too_little_to_vary_warns(string values, int points, string cause)
    {
        var study = With($"parameters: {{a: {values}}}", Layup("[a]"), "sampling: {sobol: 8}");
        Assert.Equal(points, study.PointCount);
        Assert.Contains(cause, Assert.Single(study.Warnings));
    }

    private static Study Angles(string sampling) =>
        With("parameters: {a: {min: 0, max: 90}, fixed: 3, b: {min: -1, max: 1}}", Layup("[a/b]"), $"sampling: {sampling}");

    private static double[] Numbers(Study study, string name) =>
        [.. study.Values(name).Select(cell => cell.Number ?? double.NaN)];
}
