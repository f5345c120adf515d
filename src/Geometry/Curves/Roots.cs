namespace PlateSweep.Geometry.Curves;

/// <summary>Zeros of functions of a curve's parameter.</summary>
internal static class Roots
{
    /// <summary>
    /// A zero, to round-off, of a function that changes sign between two parameters of order one (Illinois method).
    /// </summary>
    public static double Between(Func<double, double> function, double a, double b)
    {
        var atA = function(a);
        var atB = function(b);
        if (atA == 0 || atB == 0 || (atA < 0) == (atB < 0))
        {
            return Math.Abs(atA) <= Math.Abs(atB) ? a : b;
        }

        for (var step = 1; step < 250 && atB != 0 && Math.Abs(b - a) > 4e-16; step++)
        {
            // An occasional bisection bounds the work at multiple roots.
            var t = step % 5 == 0 ? (a + b) / 2 : b - atB * (b - a) / (atB - atA);
            var value = function(t);
            if ((value < 0) == (atB < 0))
            {
                atA /= 2;
            }
            else
            {
                a = b;
                atA = atB;
            }

            b = t;
            atB = value;
        }

        return b;
    }

    /// <summary>Where a polynomial with these Bernstein coefficients changes sign inside (0, 1), ascending.</summary>
    public static List<double> OfBernstein(double[] coefficients)
    {
        if (coefficients.All(c => c >= 0) || coefficients.All(c => c <= 0))
        {
            return [];
        }

        double[] slopes = [.. coefficients.Skip(1).Zip(coefficients, (next, previous) => next - previous)];
        double[] stations = [0, .. OfBernstein(slopes), 1];
        var roots = new List<double>();
        for (var i = 1; i < stations.Length; i++)
        {
            if (Math.Sign(Value(stations[i - 1])) * Math.Sign(Value(stations[i])) < 0)
            {
                roots.Add(Between(Value, stations[i - 1], stations[i]));
            }
        }

        return roots;

        double Value(double t)
        {
            Span<double> row = stackalloc double[coefficients.Length];
            coefficients.CopyTo(row);
            for (var count = row.Length - 1; count > 0; count--)
            {
                for (var i = 0; i < count; i++)
                {
                    row[i] += t * (row[i + 1] - row[i]);
                }
            }

            return row[0];
        }
    }
}
