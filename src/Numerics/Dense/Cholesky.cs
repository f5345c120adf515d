using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense;

/// <summary>Partial Cholesky factorisation, in place on the lower triangle. What stands above the diagonal is scratch.</summary>
public static class Cholesky
{
    /// <summary>
    /// Turns the first <paramref name="count"/> columns into [L11; L21] and the others into the Schur complement.
    /// The matrix may have more rows than columns.
    /// </summary>
    /// <returns>False if a pivot is not a positive, finite number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Eliminate(Matrix a, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, a.Columns);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(a.Columns, a.Rows);
        return KernelSet.Best.Eliminate(a, count);
    }

    /// <summary>With the factor [L11; L21]: x1 = L11^-1 x1, then x2 -= L21 x1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(Matrix factor, Matrix x)
    {
        CheckSizes(factor, x);
        KernelSet.Best.Forward(factor, x);
    }

    /// <summary>With the factor [L11; L21]: x1 = L11^-T (x1 - L21' x2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(Matrix factor, Matrix x)
    {
        CheckSizes(factor, x);
        KernelSet.Best.Backward(factor, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CheckSizes(in Matrix factor, in Matrix x)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(factor.Columns, factor.Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Rows, factor.Rows);
    }
}
