using PlateSweep.Numerics.Dense;
using static PlateSweep.Numerics.Tests.Dense.PlainMatrices;

namespace PlateSweep.Numerics.Tests.Dense;

[Trait("Category", "Quick")]
public class DecompositionTests
{
    public static TheoryData<int> Sizes => [0, 1, 2, 3, 7, 18, 61, 130];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_system_that_needs_pivoting_is_solved_and_left_untouched(int size)
    {
        var random = new Random(size);
        var a = Guarded(random, size, size);
        var b = Guarded(random, size, 1 + size / 2);
        Fill(a, (row, column) => row == column && size > 1 ? 0 : a[row, column]);
        var givenA = a.Clone();
        var givenB = b.Clone();
        AssertClose(givenB, Product(givenA, LinearSystem.Solve(a, b)), 1e-11);
        AssertClose(givenA, a, 0);
        AssertClose(givenB, b, 0);
    }

    [Fact]
    public void Singular_and_non_finite_matrices_are_refused()
    {
        Assert.Throws<ArithmeticException>(() => LinearSystem.Solve(new Matrix([1, 2, 2, 4], 2, 2), new Matrix(2, 1)));
        Assert.Throws<ArithmeticException>(() => LinearSystem.Solve(new Matrix([1, double.NaN, 0, 1], 2, 2), new Matrix(2, 1)));
        Assert.Throws<ArithmeticException>(() => SymmetricEigen.Decompose(new Matrix([1, double.NaN, 0, 1], 2, 2)));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Eigenvectors_are_orthonormal_and_diagonalise_the_matrix(int size)
    {
        var random = new Random(size);
        var noise = Guarded(random, size, size);
        Func<int, int, double>[] kinds =
        [
            (i, j) => noise[i, j] + noise[j, i],
            (i, j) => (noise[i, j] + noise[j, i]) * Math.Pow(1e-3, i + j),
            (i, j) => (noise[i, j] + noise[j, i]) * Math.Pow(1e-3, 2 * size - 2 - i - j),
            (i, j) => Math.Abs(i - j) == 1 ? 1 : 0,
            (_, _) => 1.0 / size,
            (_, _) => 0,
        ];
        foreach (var kind in kinds)
        {
            var a = new Matrix(size, size);
            Fill(a, kind);
            var (values, vectors) = SymmetricEigen.Decompose(a);
            var scaled = vectors.Clone();
            Fill(scaled, (row, column) => vectors[row, column] * values[column]);
            Assert.Equal(values.Order(), values);
            AssertClose(scaled, Product(a, vectors), 1e-13);
            AssertClose(Matrix.Identity(size), Product(vectors.Transpose(), vectors), 4e-16 * (size + 10));
        }
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Second_differences_have_their_known_eigenvalues_at_any_scale(double scale)
    {
        var a = new Matrix(20, 20);
        Fill(a, (row, column) => scale * (row - column) switch { < 0 => double.NaN, 0 => 2, 1 => -1, _ => 0 });
        Assert.All(
            SymmetricEigen.Decompose(a).Values,
            (value, index) => Assert.Equal(2 - 2 * Math.Cos((index + 1) * Math.PI / 21), value / scale, 1e-14));
    }
}
