namespace PlateSweep.Numerics.Eigen;

/// <summary>Ritz values with the norms of their residuals, and what those prove. Index 0 is the highest value.</summary>
/// <param name="resolution">The relative residual at which no unresolved neighbour of a value matters.</param>
internal readonly ref struct RitzValues(ReadOnlySpan<double> ascending, ReadOnlySpan<double> residuals, double resolution)
{
    public const double Tolerance = 1e-11;
    private const double Rounding = 1e-16;

    // The share of the spectral radius below which a value counts as zero.
    private const double Zero = 1e-10;

    // Relative distances within which values may be mixed up at a residual of √Tolerance, and at one of Tolerance.
    private const double Near = 1e-3;
    private const double Same = 1e-7;

    private readonly ReadOnlySpan<double> _ascending = ascending;
    private readonly ReadOnlySpan<double> _residuals = residuals;

    public int Count => _ascending.Length;

    public double this[int index] => _ascending[Count - 1 - index];

    /// <summary>How many of the highest values, up to <paramref name="limit"/>, count as positive.</summary>
    public int CountPositive(int limit, double radius)
    {
        var count = 0;
        while (count < Math.Min(limit, Count) && this[count] > Zero * radius)
        {
            count++;
        }

        return count;
    }

    /// <summary>How many of the lowest values are larger in size than <paramref name="size"/> and close to eigenvalues.</summary>
    public int CountDominantNegative(double size)
    {
        var count = 0;
        while (count < Count && _ascending[count] < -size && _residuals[count] < -0.1 * _ascending[count])
        {
            count++;
        }

        return count;
    }

    /// <summary>
    /// A block shows no more copies of an eigenvalue than it has vectors. This is the number of values down to the end of
    /// the first cluster that is so large, and whose further copies would be wanted; 0 if there is none.
    /// </summary>
    public int CountThroughDoubtfulCluster(int wanted, int blockSize, double radius)
    {
        var positive = CountPositive(wanted, radius);
        var first = 0;
        while (first < positive)
        {
            var end = ClusterEnd(first, Same, radius);
            if (end - first >= blockSize && end < wanted)
            {
                return end;
            }

            first = end;
        }

        return 0;
    }

    /// <summary>Whether the highest values have residuals so small that no unresolved neighbour can matter.</summary>
    public bool AreResolved(int first, int end, double radius)
    {
        for (var index = first; index < end; index++)
        {
            if (Residual(index) > resolution * this[index] + Rounding * radius)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the wanted values are accurate, or all the positive ones are and the next is shown not to be.</summary>
    public bool HaveConverged(int wanted, int blockSize, double radius)
    {
        var positive = CountPositive(wanted, radius);
        var first = 0;
        while (first < positive)
        {
            // A cluster that fills the block may hide a close neighbour, and then its error is of first order in the residual.
            var end = ClusterEnd(first, Near, radius);
            var isAccurate = AreResolved(first, Math.Min(end, positive), radius)
                || (end - first < blockSize && IsAccurateByGap(first, end));
            if (!isAccurate)
            {
                return false;
            }

            first = end;
        }

        return positive == wanted || (positive < Count && Residual(positive) <= Tolerance * radius);
    }

    private double Residual(int index) => _residuals[Count - 1 - index];

    private int ClusterEnd(int first, double distance, double radius)
    {
        var end = first + 1;
        while (end < Count && this[end - 1] - this[end] <= distance * this[first] + 100 * Rounding * radius)
        {
            end++;
        }

        return end;
    }

    // The values of a whole cluster are off by at most residual² / gap.
    private bool IsAccurateByGap(int first, int end)
    {
        var value = this[end - 1];
        var squares = 0.0;
        for (var index = first; index < end; index++)
        {
            squares += Residual(index) * Residual(index);
        }

        return end < Count && squares < Tolerance * value * Math.Min(value, value - this[end] - Residual(end));
    }
}
