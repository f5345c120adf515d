using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>A symmetric operator A and numbered vectors V that may live elsewhere: each call may be a round trip.</summary>
public interface IKrylovSpace
{
    /// <summary>The number of independent entries of a vector.</summary>
    long Dimension { get; }

    /// <summary>Fills vectors with noise that the seed determines. Parts of one vector must not get the same noise.</summary>
    void Randomize(int first, int count, int seed);

    /// <summary>V[target + i] = A V[source + i]. The ranges do not overlap.</summary>
    void Apply(int source, int target, int count);

    /// <summary>products[i, j] = V[first + i] · V[otherFirst + j].</summary>
    void InnerProducts(int first, int otherFirst, Matrix products);

    /// <summary>V[target + j] = keep V[target + j] + Σ V[first + i] coefficients[i, j]. The ranges may overlap.</summary>
    void Combine(int first, Matrix coefficients, int target, double keep);
}
