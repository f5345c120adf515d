using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Dense.Kernels;
using static PlateSweep.Numerics.Tests.Dense.PlainMatrices;

namespace PlateSweep.Numerics.Tests.Dense;

/// <summary>Every register width against plain loops. Widths that the processor lacks run in software.</summary>
public class KernelTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_of_ragged_views_match_plain_loops(int bits)
    {
        var random = new Random(bits);
        for (var trial = 0; trial < 4000; trial++)
        {
            CheckProduct(Kernels(bits), random, (ProductForm)(trial % 4), Size(random), Size(random), Size(random));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_that_span_several_blocks_match_plain_loops(int bits)
    {
        var random = new Random(bits);
        (int, int, int)[] sizes = [(301, 187, 131), (125, 29, 531), (1027, 1026, 3), (2501, 3, 37), (5, 3, 9001), (406, 9, 100)];
        foreach (var form in Enum.GetValues<ProductForm>())
        {
            foreach (var (rows, columns, depth) in sizes)
            {
                CheckProduct(Kernels(bits), random, form, rows, columns, depth);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Elimination_matches_plain_loops_whatever_stands_above_the_diagonal(int bits)
    {
        var random = new Random(bits);
        for (var trial = 0; trial < 400; trial++)
        {
            var count = trial == 0 ? 277 : Size(random);
            var columns = count + Size(random);
            var a = PositiveDefinite(random, columns + random.Next(2) * Size(random), columns);
            var expected = a.Clone();
            Eliminate(expected, count);
            Assert.True(Kernels(bits).Eliminate(a, count));
            AssertClose(expected, a, 1e-12, lowerOnly: true);
            AssertGuardsIntact(a);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Substitutions_invert_the_factor_and_its_transpose(int bits)
    {
        var random = new Random(bits);
        for (var trial = 0; trial < 600; trial++)
        {
            var count = Size(random);
            var factor = PositiveDefinite(random, count + Size(random), count);
            var whole = Matrix.Identity(factor.Rows);
            Fill(whole.ColumnRange(0, count), (row, column) => row < column ? 0 : factor[row, column]);
            var x = Guarded(random, factor.Rows, Size(random));
            var given = x.Clone();
            Kernels(bits).Forward(factor, x);
            AssertClose(given, Product(whole, x), 1e-13);
            given.CopyTo(x);
            Kernels(bits).Backward(factor, x);
            AssertClose(given, Product(whole.Transpose(), x), 1e-13);
            AssertGuardsIntact(x);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_bad_pivot_is_refused_wherever_it_stands(double pivot)
    {
        for (var place = 0; place < 70; place++)
        {
            var a = Matrix.Identity(70);
            a[place, place] = pivot;
            Assert.True(Cholesky.Eliminate(a.Clone(), place));
            Assert.False(Cholesky.Eliminate(a, 70));
        }
    }

    [Fact]
    public void Sizes_that_do_not_fit_are_refused()
    {
        var wide = new Matrix(2, 3);
        var square = new Matrix(3, 3);
        Assert.ThrowsAny<ArgumentException>(() => Products.Multiply(square, wide));
        Assert.ThrowsAny<ArgumentException>(() => Products.MultiplyTransposedLeft(wide, square));
        Assert.ThrowsAny<ArgumentException>(() => Products.MultiplyTransposedRight(wide, wide, square));
        Assert.ThrowsAny<ArgumentException>(() => Products.MultiplyLower(wide, square, wide.Clone()));
        Assert.ThrowsAny<ArgumentException>(() => Cholesky.Eliminate(wide, 1));
        Assert.ThrowsAny<ArgumentException>(() => Cholesky.Eliminate(square, 4));
        Assert.ThrowsAny<ArgumentException>(() => Cholesky.Forward(square, wide));
        Assert.ThrowsAny<ArgumentException>(() => Cholesky.Backward(wide, wide));
    }

    private static KernelSet Kernels(int bits) => bits switch
    {
        128 => new KernelSet<Register128>(),
        256 => new KernelSet<Register256>(),
        _ => new KernelSet<Register512>(),
    };

    private static int Size(Random random) => random.Next(random.Next(3) switch { 0 => 6, 1 => 30, _ => 80 });

    private static Matrix PositiveDefinite(Random random, int rows, int columns)
    {
        var a = Guarded(random, rows, columns);
        Fill(a, (row, column) => row < column ? double.NaN : a[row, column] + (row == column ? rows + 1 : 0));
        return a;
    }

    private static void CheckProduct(KernelSet kernels, Random random, ProductForm form, int rows, int columns, int depth)
    {
        bool isLeftTransposed = form == ProductForm.TransposedLeft;
        bool isRightTransposed = form is ProductForm.TransposedRight or ProductForm.Lower;
        rows = form == ProductForm.Lower ? Math.Max(rows, columns) : rows;
        var a = isLeftTransposed ? Guarded(random, depth, rows) : Guarded(random, rows, depth);
        var b = isRightTransposed ? Guarded(random, columns, depth) : Guarded(random, depth, columns);
        var c = Guarded(random, rows, columns);
        var alpha = random.Next(-2, 3) + 0.5;
        var beta = (double)random.Next(-1, 3);
        var expected = Product(isLeftTransposed ? a.Transpose() : a, isRightTransposed ? b.Transpose() : b);
        Fill(expected, (row, column) => alpha * expected[row, column] + beta * c[row, column]);
        if (beta == 0)
        {
            Fill(c, (_, _) => double.NaN);
        }

        kernels.Multiply(form, a, b, c, alpha, beta);
        AssertClose(expected, c, 2e-15 * (depth + 1), form == ProductForm.Lower);
        AssertGuardsIntact(c);
    }
}
