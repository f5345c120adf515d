using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;

namespace PlateSweep.Numerics.Tests.Eigen;

[Trait("Category", "Quick")]
public class TridiagonalTests
{
    [Fact]
    public void The_residual_agrees_with_the_full_decomposition()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            int size = 1 + random.Next(20);
            var scale = Math.Pow(10, random.Next(-20, 21));
            var projection = new Matrix(size + 1, size);
            for (var k = 0; k < size; k++)
            {
                projection[k, k] = scale * (1 + random.NextDouble()) / (1 + k);
                projection[k + 1, k] = scale * (0.5 + random.NextDouble()) / (2 + k);
            }

            var (values, vectors) = SymmetricEigen.Decompose(projection.RowRange(0, size));
            var expected = Math.Abs(projection[size, size - 1] * vectors[size - 1, size - 1]) / values[^1];
            Assert.Equal(expected, Tridiagonal.RelativeResidual(projection), 1e-6 * expected + 1e-15);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void Nothing_is_said_of_a_value_that_is_not_positive(double value) =>
        Assert.Equal(0, Tridiagonal.RelativeResidual(new Matrix([value, 0.5], 2, 1)));
}
