using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;

namespace PlateSweep.Numerics.Tests.Eigen;

/// <summary>An operator on vectors in memory. The salt picks other start vectors.</summary>
internal sealed class LocalSpace : IKrylovSpace
{
    private readonly Action<Matrix, Matrix> _apply;
    private readonly int _salt;

    public LocalSpace(int dimension, Action<Matrix, Matrix> apply, int salt = 0)
    {
        Dimension = dimension;
        _apply = apply;
        _salt = salt;
        Store.Reset(dimension);
    }

    public VectorStore Store { get; } = new();

    public long Dimension { get; }

    public int Applications { get; private set; }

    public int VectorsUsed { get; private set; }

    /// <summary>A diagonal operator, where rounding never lends a copy of an eigenvalue that the start vectors lack.</summary>
    public static LocalSpace Diagonal(double[] spectrum, int salt = 0) => new(
        spectrum.Length,
        (source, target) =>
        {
            for (var column = 0; column < source.Columns; column++)
            {
                Vectors.MultiplyEach(spectrum, source.Column(column), target.Column(column));
            }
        },
        salt);

    public void Randomize(int first, int count, int seed) => Store.Randomize(first, count, seed + 1000 * _salt);

    public void Apply(int source, int target, int count)
    {
        Applications++;
        VectorsUsed = Math.Max(VectorsUsed, target + count);
        _apply(Store.Vectors(source, count), Store.Vectors(target, count));
    }

    public void InnerProducts(int first, int otherFirst, Matrix products) => Store.InnerProducts(first, otherFirst, products);

    public void Combine(int first, Matrix coefficients, int target, double keep) =>
        Store.Combine(first, coefficients, target, keep);
}
