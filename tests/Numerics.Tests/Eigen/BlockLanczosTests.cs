using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using static PlateSweep.Numerics.Tests.Dense.PlainMatrices;
using Matrix = PlateSweep.Numerics.Dense.Matrix;

namespace PlateSweep.Numerics.Tests.Eigen;

public class BlockLanczosTests
{
    private readonly BlockLanczos _lanczos = new();

    [Fact]
    public void Matrices_of_any_size_rank_and_scale_agree_with_MathNet()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 400; trial++)
        {
            var size = 1 + random.Next(trial % 8 == 0 ? 160 : 14);
            var factor = Guarded(random, size, random.Next(size + 3));
            var signed = factor.Transpose();
            Fill(signed, (row, column) => factor[column, row] * (row % 3 < trial % 4 ? 1 : -1));
            var a = Product(factor, signed);
            var spectrum = DenseMatrix.OfColumnMajor(size, size, a.Data).Evd(Symmetricity.Symmetric).EigenValues;
            var scale = Math.Pow(10, random.Next(-20, 21));
            var space = new LocalSpace(size, (source, target) => Products.Multiply(a, source, target, scale));
            AssertFinds(space, [.. spectrum.Select(value => scale * value.Real)], 1 + random.Next(9));
        }
    }

    [Fact]
    public void Repeated_eigenvalues_are_all_found()
    {
        for (var copies = 1; copies <= 7; copies++)
        {
            for (var count = 1; count <= 12; count++)
            {
                AssertFinds([.. Decaying(300), .. Enumerable.Repeat(1.0, copies - 1)], count);
                AssertFinds([.. Decaying(300), .. Enumerable.Repeat(0.25, copies - 1), .. Enumerable.Repeat(0.0625, 3)], count);
                AssertFinds([.. Enumerable.Repeat(2.0, copies), .. Enumerable.Repeat(-1.0, 5), .. new double[100]], count);
            }
        }
    }

    [Theory]
    [InlineData(1e-3, 2e-11)]
    [InlineData(1e-5, 2e-11)]
    [InlineData(1e-8, 1e-8)]
    public void A_coarser_resolution_confuses_only_neighbours_within_it(double gap, double tolerance)
    {
        for (var salt = 0; salt < 10; salt++)
        {
            var space = LocalSpace.Diagonal([1 - gap, .. Decaying(300)], salt);

            var result = _lanczos.Largest(space, 1, 3000, resolution: 1e-7, default);

            Assert.Equal(1, Assert.Single(result.Values), tolerance);
        }
    }

    [Fact]
    public void Close_eigenvalues_are_told_apart_from_any_start()
    {
        var salt = 0;
        foreach (var gap in new[] { 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9 })
        {
            foreach (var neighbours in new[] { 1, 1, 1, 2, 3, 5 })
            {
                for (var count = 1; count <= 7; count++)
                {
                    salt++;
                    AssertFinds([.. Decaying(200), .. Enumerable.Range(1, neighbours).Select(k => 1 - k * gap)], count, salt);
                }
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void The_values_do_not_depend_on_the_start_vectors(int count)
    {
        double[] spectrum = [1, 1, 0.999, -3, .. Decaying(400).Select(Math.Sqrt)];
        var first = _lanczos.Largest(LocalSpace.Diagonal(spectrum), count, 500, default).Values;
        Assert.Equal(count, first.Length);
        for (var salt = 1; salt <= 20; salt++)
        {
            var other = _lanczos.Largest(LocalSpace.Diagonal(spectrum, salt), count, 500, default).Values;
            Assert.Equal(first, other, (expected, actual) => Math.Abs(actual - expected) <= 1e-10 * expected);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 6)]
    [InlineData(1000, 1)]
    [InlineData(1000, 6)]
    public void Negative_eigenvalues_do_not_hide_the_positive_ones(double ratio, int count) =>
        AssertFinds([.. Decaying(500), .. Decaying(500).Select(value => -ratio * value), .. new double[500]], count);

    [Fact]
    public void A_cluster_far_above_the_rest_spoils_nothing() =>
        AssertFinds([.. Enumerable.Repeat(1e4, 6), .. Decaying(300)], 10);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Restarts_bound_the_basis(int count)
    {
        double[] spectrum = [.. Enumerable.Range(0, 2500).Select(index => 1 - index / 2000.0)];
        var space = LocalSpace.Diagonal(spectrum);
        AssertFinds(space, spectrum, count);
        Assert.InRange(space.Applications, 200, 2000);
        Assert.InRange(space.VectorsUsed, 1, 120);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Operators_without_positive_eigenvalues_give_none(int count)
    {
        AssertFinds([], count);
        AssertFinds(new double[1], count);
        AssertFinds(new double[500], count);
        AssertFinds([.. Decaying(60).Select(value => -value), .. new double[500]], count);
        var negative = LocalSpace.Diagonal([-3, -2, -1, .. new double[20]]);
        Assert.Equal(-3, _lanczos.Largest(negative, count, 100, default).Lowest, 1e-14);
    }

    [Fact]
    public void Running_out_of_steps_gives_estimates_from_below()
    {
        var space = LocalSpace.Diagonal([.. Decaying(300)]);
        var result = _lanczos.Largest(space, 1, 4, default);
        Assert.False(result.Converged);
        Assert.Equal(4, result.Steps);
        Assert.Equal(4, space.Applications);

        // The eigenvalues are 1, 1/4 and less, so each step after the first divides the error by about 200.
        Assert.InRange(Assert.Single(result.Values), 0.999, 1);
        Assert.False(_lanczos.Largest(space, 1, 0, default).Converged);
    }

    [Fact]
    public void A_used_workspace_gives_the_same_bits()
    {
        var space = LocalSpace.Diagonal([1, 1, 1, .. Decaying(300)]);
        var first = _lanczos.Largest(space, 6, 500, default);
        AssertFinds([.. Decaying(40).Select(value => 1e9 * value)], 2);
        Assert.Equal(first.Values, _lanczos.Largest(space, 6, 500, default).Values);
    }

    [Fact]
    public void Cancellation_and_non_finite_operators_throw()
    {
        Assert.Throws<OperationCanceledException>(() => _lanczos.Largest(LocalSpace.Diagonal([1, 2]), 1, 9, new(canceled: true)));
        Assert.Throws<ArithmeticException>(() => _lanczos.Largest(LocalSpace.Diagonal([1, double.NaN]), 1, 9, default));
    }

    [Fact]
    public void The_store_combines_overlapping_ranges()
    {
        var store = new VectorStore();
        store.Reset(5000);
        store.Randomize(0, 5, 1);
        var before = store.Vectors(0, 5).Clone();
        var coefficients = Guarded(new Random(1), 4, 3);
        var expected = Product(before.ColumnRange(0, 4), coefficients);
        Fill(expected, (row, column) => expected[row, column] + 2 * before[row, 2 + column]);
        store.Combine(0, coefficients, 2, 2);
        AssertClose(expected, store.Vectors(2, 3), 1e-14);
    }

    private static IEnumerable<double> Decaying(int count) => Enumerable.Range(1, count).Select(k => 1.0 / k / k);

    private void AssertFinds(double[] spectrum, int count, int salt = 0) =>
        AssertFinds(LocalSpace.Diagonal(spectrum, salt), spectrum, count);

    private void AssertFinds(LocalSpace space, double[] spectrum, int count)
    {
        var radius = spectrum.Select(Math.Abs).DefaultIfEmpty().Max();
        double[] expected = [.. spectrum.Where(value => value > 1e-10 * radius).OrderDescending().Take(count)];
        var result = _lanczos.Largest(space, count, 3000, default);
        Assert.True(result.Converged);
        Assert.Equal(expected.Length, result.Values.Length);
        Assert.Equal(space.Applications, result.Steps);
        Assert.Equal(result.Values.OrderDescending(), result.Values);

        var found = expected.Length;
        space.Apply(0, found, found);
        var vectors = space.Store.Vectors(0, found);
        var images = space.Store.Vectors(found, found);
        AssertClose(Matrix.Identity(found), Product(vectors.Transpose(), vectors), 1e-12);
        for (var index = 0; index < found; index++)
        {
            Assert.Equal(expected[index], result.Values[index], 2e-11 * expected[index] + 4e-15 * radius);
            Vectors.AddScaled(-expected[index], vectors.Column(index), images.Column(index));
            Assert.InRange(Math.Sqrt(Vectors.Dot(images.Column(index), images.Column(index))), 0, 1e-5 * expected[index]);
        }
    }
}
