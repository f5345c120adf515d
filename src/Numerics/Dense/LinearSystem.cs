using System.Buffers;
using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense;

/// <summary>Small general square systems, by Gaussian elimination with partial pivoting.</summary>
public static class LinearSystem
{
    /// <summary>a^-1 b, as a new matrix.</summary>
    /// <exception cref="ArithmeticException">A pivot is zero or not finite.</exception>
    public static Matrix Solve(Matrix a, Matrix b)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, a.Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Rows, a.Rows);
        var buffer = ArrayPool<double>.Shared.Rent(a.Rows * a.Rows);
        var factors = new Matrix(buffer, a.Rows, a.Rows);
        a.CopyTo(factors);

        // P a = L U with ones on the diagonal of U: then L and U' both have the form that Cholesky's solves take.
        var pivots = new int[a.Rows];
        Factor(factors, pivots);
        var x = b.Clone();
        SwapRows(x, pivots);
        Cholesky.Forward(factors, x);
        TransposeUpper(factors);
        Cholesky.Backward(factors, x);
        ArrayPool<double>.Shared.Return(buffer);
        return x;
    }

    private static void Factor(Matrix panel, Span<int> pivots)
    {
        if (panel.Columns == 0)
        {
            return;
        }

        if (panel.Columns == 1)
        {
            pivots[0] = LargestEntry(panel.Column(0));
            SwapRows(panel, pivots);
            return;
        }

        var half = panel.Columns / 2;
        var left = panel.ColumnRange(0, half);
        var right = panel.ColumnRange(half, panel.Columns - half);
        Factor(left, pivots[..half]);
        SwapRows(right, pivots[..half]);
        Cholesky.Forward(left, right);
        Factor(right.RowRange(half, panel.Rows - half), pivots[half..]);
        SwapRows(left.RowRange(half, panel.Rows - half), pivots[half..]);
    }

    [MethodImpl(Compilation.Kernel)]
    private static int LargestEntry(ReadOnlySpan<double> column)
    {
        var index = 0;
        var largest = 0.0;
        for (var row = 0; row < column.Length; row++)
        {
            if (Math.Abs(column[row]) > largest)
            {
                index = row;
                largest = Math.Abs(column[row]);
            }
        }

        return double.IsNormal(largest) ? index : throw new ArithmeticException("The matrix is singular or not finite.");
    }

    // A pivot is stored as the distance from its own row, so it is the same in every block that contains both rows.
    [MethodImpl(Compilation.Kernel)]
    private static void SwapRows(Matrix a, ReadOnlySpan<int> pivots)
    {
        for (var column = 0; column < a.Columns; column++)
        {
            var entries = a.Column(column);
            for (var row = 0; row < pivots.Length; row++)
            {
                (entries[row], entries[row + pivots[row]]) = (entries[row + pivots[row]], entries[row]);
            }
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void TransposeUpper(Matrix factors)
    {
        for (var column = 0; column < factors.Columns; column++)
        {
            var entries = factors.Column(column);
            entries[column] = 1;
            for (var row = column + 1; row < entries.Length; row++)
            {
                entries[row] = factors[column, row];
            }
        }
    }
}
