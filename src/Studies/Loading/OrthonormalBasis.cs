namespace PlateSweep.Studies.Loading;

/// <summary>A few orthonormal vectors, made by the modified Gram–Schmidt process.</summary>
/// <param name="weights">The weight of each entry in the inner product.</param>
internal sealed class OrthonormalBasis(double[] weights)
{
    private readonly List<double[]> _vectors = [];

    public double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The part of a vector that is orthogonal to the basis.</summary>
    public double[] Residual(double[] vector)
    {
        double[] residual = [.. vector];
        foreach (var unit in _vectors)
        {
            var share = Dot(residual, unit);
            for (var i = 0; i < residual.Length; i++)
            {
                residual[i] -= share * unit[i];
            }
        }

        return residual;
    }

    /// <summary>Adds the direction of a vector's residual, if its norm is above the least.</summary>
    public bool TryAdd(double[] vector, double leastNorm)
    {
        var residual = Residual(vector);
        var norm = Math.Sqrt(Dot(residual, residual));
        var isIndependent = norm > leastNorm;
        if (isIndependent)
        {
            _vectors.Add(Array.ConvertAll(residual, entry => entry / norm));
        }

        return isIndependent;
    }
}
