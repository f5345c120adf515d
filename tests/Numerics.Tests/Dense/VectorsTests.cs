using PlateSweep.Numerics.Dense;
using static PlateSweep.Numerics.Tests.Dense.PlainMatrices;

namespace PlateSweep.Numerics.Tests.Dense;

[Trait("Category", "Quick")]
public class VectorsTests
{
    [Fact]
    public void Arithmetic_matches_plain_loops_at_every_length()
    {
        var random = new Random(1);
        for (var length = 0; length < 40; length++)
        {
            double[] x = [.. Guarded(random, length, 1).Column(0)];
            double[] y = [.. Guarded(random, length, 1).Column(0)];
            Assert.Equal(x.Zip(y, (first, second) => first * second).Sum(), Vectors.Dot(x, y), 1e-14);

            var actual = Guarded(random, length, 4);
            var expected = actual.Clone();
            Fill(expected, (i, operation) => operation switch
            {
                0 => actual[i, 0] + 3 * x[i],
                1 => 3 * actual[i, 1],
                2 => x[i] * y[i],
                _ => actual[i, 3] + x[i] * y[i],
            });
            Vectors.AddScaled(3, x, actual.Column(0));
            Vectors.Scale(3, actual.Column(1));
            Vectors.MultiplyEach(x, y, actual.Column(2));
            Vectors.AddProduct(x, y, actual.Column(3));
            AssertClose(expected, actual, 1e-15);
            AssertGuardsIntact(actual);
        }
    }

    [Fact]
    public void Sines_and_cosines_match_the_scalar_ones()
    {
        var random = new Random(2);
        double[] radians =
        [
            .. Enumerable.Range(-720, 1441).Select(degrees => double.DegreesToRadians(degrees)),
            .. Enumerable.Range(0, 4002).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 9))),
        ];
        var actual = Guarded(random, radians.Length, 2);
        var expected = actual.Clone();
        Fill(expected, (i, column) => column == 0 ? Math.Sin(radians[i]) : Math.Cos(radians[i]));
        Vectors.SinCos(radians, actual.Column(0), actual.Column(1));
        AssertClose(expected, actual, 4e-16);
        AssertGuardsIntact(actual);
    }

    [Fact]
    public void A_short_target_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.AddScaled(1, new double[8], new double[7]));
}
