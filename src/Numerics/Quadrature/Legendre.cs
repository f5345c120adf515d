namespace PlateSweep.Numerics.Quadrature;

/// <summary>The Legendre polynomials on [-1, 1], scaled so that each is 1 at x = 1.</summary>
internal static class Legendre
{
    /// <summary>Fills <paramref name="values"/> with P_0(x), P_1(x) and so on.</summary>
    public static void Evaluate(double x, Span<double> values)
    {
        // (n + 1) P_(n+1) = (2n + 1) x P_n - n P_(n-1)
        var previous = 0.0;
        var current = 1.0;
        for (var n = 0; n < values.Length; n++)
        {
            values[n] = current;
            (previous, current) = (current, ((2 * n + 1) * x * current - n * previous) / (n + 1));
        }
    }

    /// <summary>Fills in the polynomials and as many first derivatives.</summary>
    public static void Evaluate(double x, Span<double> values, Span<double> derivatives)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(derivatives.Length, values.Length);
        Evaluate(x, values);

        // P'_(n+1) = x P'_n + (n + 1) P_n, which holds at the ends too.
        double slope = 0;
        for (var n = 0; n < values.Length; n++)
        {
            derivatives[n] = slope;
            slope = x * slope + (n + 1) * values[n];
        }
    }
}
