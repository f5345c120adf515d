using System.Collections.Concurrent;

namespace PlateSweep.Numerics.Quadrature;

/// <summary>A quadrature rule on [0, 1]: ascending points, and weights that sum to 1.</summary>
public sealed class LineRule
{
    // From the Chebyshev points Newton's method reaches rounding error in five steps.
    private const int NewtonSteps = 8;

    private static readonly ConcurrentDictionary<int, LineRule> GaussRules = new();
    private static readonly ConcurrentDictionary<int, LineRule> LobattoRules = new();

    private readonly double[] _points;
    private readonly double[] _weights;

    /// <summary>Mirrors the left half of a rule on [-1, 1], so that an edge has the same points from either end.</summary>
    private LineRule(int count, Func<int, int, (double Point, double Weight)> node)
    {
        _points = new double[count];
        _weights = new double[count];
        for (int left = 0, right = count - 1; left <= right; left++, right--)
        {
            var (point, weight) = node(count, left);
            _points[right] = left == right ? 0.5 : (1 - point) / 2;
            _points[left] = 1 - _points[right];
            _weights[right] = weight / 2;
            _weights[left] = weight / 2;
        }
    }

    public ReadOnlySpan<double> Points => _points;

    public ReadOnlySpan<double> Weights => _weights;

    public int Count => _points.Length;

    /// <summary>The Gauss-Legendre rule, exact to degree 2 count - 1.</summary>
    public static LineRule Gauss(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return GaussRules.GetOrAdd(count, static size => new LineRule(size, GaussNode));
    }

    /// <summary>The Gauss-Lobatto rule, which includes both ends and is exact to degree 2 count - 3.</summary>
    public static LineRule Lobatto(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        return LobattoRules.GetOrAdd(count, static size => new LineRule(size, LobattoNode));
    }

    // A root of P_n, with the weight 2 / ((1 - x^2) P'_n^2).
    private static (double Point, double Weight) GaussNode(int n, int index)
    {
        var values = new double[n + 1];
        var slopes = new double[n + 1];
        var x = -Math.Cos(Math.PI * (index + 0.75) / (n + 0.5));
        for (var step = 0; step < NewtonSteps; step++)
        {
            Legendre.Evaluate(x, values, slopes);
            x -= values[n] / slopes[n];
        }

        return (x, 2 / ((1 - x) * (1 + x) * slopes[n] * slopes[n]));
    }

    // A root of x P_n - P_(n-1), whose derivative is (n + 1) P_n, with the weight 2 / (n (n + 1) P_n^2).
    private static (double Point, double Weight) LobattoNode(int count, int index)
    {
        var n = count - 1;
        var values = new double[count];
        var x = -Math.Cos(Math.PI * index / n);
        for (var step = 0; step < NewtonSteps; step++)
        {
            Legendre.Evaluate(x, values);
            x -= (x * values[n] - values[n - 1]) / (count * values[n]);
        }

        return (x, 2 / (values[n] * values[n] * n * count));
    }
}
