using PlateSweep.Storage.Rows;

namespace PlateSweep.Storage.Tests;

[Trait("Category", "Quick")]
public class ParetoFrontTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Round_off_in_the_scores_changes_no_front(int goals)
    {
        var random = new Random(goals);
        for (var trial = 0; trial < 50; trial++)
        {
            var exact = Enumerable.Range(0, 60).Select(_ =>
            {
                var scores = Enumerable.Range(0, goals).Select(_ => random.Next(-6, 6) * 0.1).ToArray();
                scores[^1] = random.Next(3) - Math.Round(10 * scores[0]);
                return scores;
            }).ToList();
            var front = new ParetoFront();
            foreach (var (point, scores) in exact.Index())
            {
                front.Offer(point, Array.ConvertAll(scores, score => score * (1 + 1e-12 * random.NextDouble())));
            }

            static bool Beats(double[] a, double[] b) => !a.SequenceEqual(b) && a.Zip(b).All(pair => pair.First >= pair.Second);
            var expected = exact.Index().Where(each => !exact.Exists(other => Beats(other, each.Item)));
            Assert.Equal(expected.Select(each => (long)each.Index), front.Points.Order());
        }
    }

    [Theory]
    [InlineData(1, 1 + 1e-8)]
    [InlineData(0, 1e-300)]
    [InlineData(1e300, double.PositiveInfinity)]
    public void A_real_difference_counts(double less, double more) => Assert.False(ParetoFront.AreEqual(less, more));
}
