namespace PlateSweep.Numerics.Quadrature;

/// <summary>The polynomials that are 1 at one of a set of distinct nodes and 0 at the others.</summary>
public static class Lagrange
{
    /// <summary>Fills in each node's polynomial and its derivative at <paramref name="t"/>, which may be a node.</summary>
    public static void Evaluate(ReadOnlySpan<double> nodes, double t, Span<double> values, Span<double> derivatives)
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            // The product rule, factor by factor, never divides by the distance from t to a node.
            var product = 1.0;
            var slope = 0.0;
            var productAtNode = 1.0;
            for (var j = 0; j < nodes.Length; j++)
            {
                if (j != i)
                {
                    slope = slope * (t - nodes[j]) + product;
                    product *= t - nodes[j];
                    productAtNode *= nodes[i] - nodes[j];
                }
            }

            values[i] = product / productAtNode;
            derivatives[i] = slope / productAtNode;
        }
    }
}
