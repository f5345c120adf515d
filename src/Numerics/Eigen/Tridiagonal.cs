using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>The highest Ritz value of single-vector Lanczos and its residual, at a cost linear in the number of steps.</summary>
internal static class Tridiagonal
{
    private const int MostIterations = 40;

    /// <summary>
    /// The residual of the highest Ritz value over its size, or less where that cannot be told.
    /// The projection [H; C] has n + 1 rows and n columns, with a on its diagonal and b below it.
    /// </summary>
    [MethodImpl(Compilation.Kernel)]
    public static double RelativeResidual(Matrix projection)
    {
        var bound = UpperBound(projection);
        var x = HighestRoot(projection, bound);

        // A value that is all but zero is judged by its absolute residual, not here.
        if (!(x > 1e-5 * Math.Abs(bound)))
        {
            return 0;
        }

        // The eigenvector is built from its last entry up, the direction in which it grows. Rounding can then only make that
        // entry seem smaller.
        var last = projection.Columns - 1;
        var entry = 1.0;
        var below = 0.0;
        var squares = 1.0;
        for (var k = last; k > 0; k--)
        {
            var above = ((x - projection[k, k]) * entry - projection[k + 1, k] * below) / projection[k, k - 1];
            below = entry;
            entry = above;
            squares += entry * entry;
        }

        return double.IsFinite(squares) ? Math.Abs(projection[last + 1, last]) / Math.Sqrt(squares) / x : 0;
    }

    // From above, Newton's method on det(x - H) falls steadily to the highest root. NaN if it takes too long.
    // The determinant is the product of the pivots d_k = x - a_k - b_(k-1)² / d_(k-1), which are positive above that root.
    [MethodImpl(Compilation.Kernel)]
    private static double HighestRoot(Matrix projection, double x)
    {
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            // The slope is that of the latest pivot, and the sum of each slope over its pivot is that of log det(x - H).
            var ratio = 0.0;
            var coupling = 0.0;
            var slope = 0.0;
            var logSlope = 0.0;
            for (var k = 0; k < projection.Columns; k++)
            {
                var pivot = x - projection[k, k] - ratio * coupling;
                if (pivot <= 0)
                {
                    return x;
                }

                slope = 1 + ratio * ratio * slope;
                logSlope += slope / pivot;
                coupling = projection[k + 1, k];
                ratio = coupling / pivot;
            }

            x -= 1 / logSlope;
            if (Math.Abs(x) * logSlope > 1e14)
            {
                return x;
            }
        }

        return double.NaN;
    }

    // By Gershgorin's circles.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double UpperBound(Matrix projection)
    {
        var bound = double.NegativeInfinity;
        var above = 0.0;
        for (var k = 0; k < projection.Columns; k++)
        {
            var below = Math.Abs(projection[k + 1, k]);
            bound = Math.Max(bound, projection[k, k] + above + below);
            above = below;
        }

        return bound;
    }
}
