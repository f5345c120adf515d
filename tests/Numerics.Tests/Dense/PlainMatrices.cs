using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Tests.Dense;

/// <summary>Test matrices, and the kernels' arithmetic as plain loops.</summary>
internal static class PlainMatrices
{
    // Reading it spoils a result, and arithmetic on it changes its bits.
    private static readonly double Guard = BitConverter.Int64BitsToDouble(0x7FF0_0000_0000_0BAD);

    /// <summary>A random view with a random offset and stride, in an array of guards.</summary>
    public static Matrix Guarded(Random random, int rows, int columns)
    {
        int offset = random.Next(12);
        int stride = random.Next(8) switch { 0 => rows, 1 => (rows | 63) + 1, _ => rows + random.Next(9) };
        var data = new double[offset + stride * (columns + 1) + 16];
        Array.Fill(data, Guard);
        var view = new Matrix(data, offset, rows, columns, stride);
        Fill(view, (_, _) => 2 * random.NextDouble() - 1);
        return view;
    }

    public static void Fill(Matrix a, Func<int, int, double> entry)
    {
        for (var column = 0; column < a.Columns; column++)
        {
            for (var row = 0; row < a.Rows; row++)
            {
                a[row, column] = entry(row, column);
            }
        }
    }

    public static Matrix Product(Matrix a, Matrix b)
    {
        var c = new Matrix(a.Rows, b.Columns);
        Fill(c, (row, column) =>
        {
            double sum = 0;
            for (var k = 0; k < a.Columns; k++)
            {
                sum += a[row, k] * b[k, column];
            }

            return sum;
        });
        return c;
    }

    public static void Eliminate(Matrix a, int count)
    {
        for (var pivot = 0; pivot < count; pivot++)
        {
            var root = Math.Sqrt(a[pivot, pivot]);
            for (var row = pivot; row < a.Rows; row++)
            {
                a[row, pivot] /= root;
            }

            for (var column = pivot + 1; column < a.Columns; column++)
            {
                for (var row = column; row < a.Rows; row++)
                {
                    a[row, column] -= a[row, pivot] * a[column, pivot];
                }
            }
        }
    }

    public static void AssertClose(Matrix expected, Matrix actual, double tolerance, bool lowerOnly = false)
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual.Rows, actual.Columns));
        for (var column = 0; column < actual.Columns; column++)
        {
            for (var row = lowerOnly ? column : 0; row < actual.Rows; row++)
            {
                if (!(Math.Abs(expected[row, column] - actual[row, column]) <= tolerance))
                {
                    var place = $"({row}, {column}) of {actual.Rows} × {actual.Columns}";
                    Assert.Fail($"{place}: {actual[row, column]}, not {expected[row, column]}");
                }
            }
        }
    }

    public static void AssertGuardsIntact(Matrix view)
    {
        var copy = new Matrix([.. view.Data], view.Offset, view.Rows, view.Columns, view.Stride);
        Fill(copy, (_, _) => Guard);
        var guard = BitConverter.DoubleToInt64Bits(Guard);
        Assert.Equal(-1, Array.FindIndex(copy.Data, entry => BitConverter.DoubleToInt64Bits(entry) != guard));
    }
}
