using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>
/// Makes a block of vectors orthonormal, and orthogonal to all before it, in passes of two calls to the space.
/// Two passes are the rule. A vector of which nothing is left is replaced by a random one.
/// </summary>
internal sealed class Orthonormalizer
{
    // A vector that keeps this share of its squared length in a pass needs no further pass.
    private const double CleanShare = 0.5;

    // A vector that keeps this share is accurate enough for later ones to be projected on it.
    private const double UsableShare = 1e-3;

    // A vector has vanished if it is negligible beside the operator, and no more than a remnant of its unit length.
    private const double Negligible = 1e-15;
    private const double Remnant = 1e-8;

    private const int MostPasses = 30;

    private readonly MatrixBuffer _products = new();
    private readonly MatrixBuffer _combination = new();
    private readonly MatrixBuffer _expansion = new();
    private readonly MatrixBuffer _previous = new();
    private int _seed;
    private double _operatorNorm;

    public void Reset()
    {
        _seed = 0;
        _operatorNorm = 0;
    }

    /// <summary>Puts random orthonormal vectors at <paramref name="first"/>, as many as fit, and returns their number.</summary>
    public int Start(IKrylovSpace space, int first, int count)
    {
        count = (int)Math.Min(count, space.Dimension - first);
        if (count > 0)
        {
            Randomize(space, first, count);
            Orthonormalize(space, 0, first, _expansion.Zeros(first + count, count));
        }

        return count;
    }

    /// <summary>
    /// Orthonormalises images under the operator, and returns what they were in terms of the vectors from 0 on.
    /// That has fewer than first + count rows once the space is used up.
    /// </summary>
    /// <param name="coupled">The first pass skips the vectors before this one, which are nearly orthogonal already.</param>
    [MethodImpl(Compilation.Kernel)]
    public Matrix Extend(IKrylovSpace space, int coupled, int first, int count)
    {
        var expansion = _expansion.Zeros(first + count, count);
        for (var column = 0; column < count; column++)
        {
            expansion[first + column, column] = 1;
        }

        Orthonormalize(space, coupled, first, expansion);
        return expansion.RowRange(0, (int)Math.Min(first + count, space.Dimension));
    }

    private void Randomize(IKrylovSpace space, int first, int count)
    {
        _seed++;
        space.Randomize(first, count, _seed);
    }

    // Throughout, (the block as it was given) = [earlier vectors, block] expansion.
    [MethodImpl(Compilation.Kernel)]
    private void Orthonormalize(IKrylovSpace space, int coupled, int first, Matrix expansion)
    {
        var count = expansion.Columns;
        var fitting = (int)Math.Min(count, space.Dimension - first);
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var products = _products.Zeros(first + count, count);
            var from = pass == 0 ? coupled : 0;
            space.InnerProducts(from, first, products.RowRange(from, products.Rows - from));
            if (ReplaceVanished(space, first, fitting, products, expansion.RowRange(first, count), isScaled: pass > 0))
            {
                continue;
            }

            var isClean = FactorGram(products, first, fitting);
            space.Combine(from, Inverse(products, first).RowRange(from, products.Rows - from), first, 0);

            var previous = _previous.Zeros(count, count);
            expansion.RowRange(first, count).CopyTo(previous);
            expansion.RowRange(first, count).Clear();
            Products.Multiply(products, previous, expansion, 1, 1);
            if (isClean && from == 0)
            {
                return;
            }
        }

        throw new ArithmeticException($"The space holds fewer independent vectors than its dimension of {space.Dimension}.");
    }

    [MethodImpl(Compilation.Kernel)]
    private bool ReplaceVanished(IKrylovSpace space, int first, int fitting, Matrix products, Matrix weights, bool isScaled)
    {
        var hasReplaced = false;
        for (var vector = 0; vector < weights.Rows; vector++)
        {
            var length = Math.Sqrt(products[first + vector, vector]);
            if (!double.IsFinite(length))
            {
                throw new ArithmeticException("The operator of the eigenproblem gave a vector that is not finite.");
            }

            double weight = 0;
            for (var column = 0; column < weights.Columns; column++)
            {
                weight += Math.Abs(weights[vector, column]);
            }

            _operatorNorm = Math.Max(_operatorNorm, length * weight);
            var isNegligible = length * weight <= Negligible * _operatorNorm;

            // A random vector has next to no weight, and vanishes only if it falls wholly among the earlier ones.
            var isUnscaledImage = !isScaled && weight > 0;
            if (vector < fitting && isNegligible && (length < Remnant || isUnscaledImage))
            {
                Randomize(space, first + vector, 1);
                weights.RowRange(vector, 1).Clear();
                hasReplaced = true;
            }
        }

        return hasReplaced;
    }

    // Turns [P; G] = [V, Z]' Z into [P; R], where R' R = G - P' P as far as rounding lets that be known.
    [MethodImpl(Compilation.Kernel)]
    private static bool FactorGram(Matrix products, int first, int fitting)
    {
        var isClean = true;
        for (var vector = 0; vector < products.Columns; vector++)
        {
            var row = first + vector;
            var above = products.Column(vector)[..row];
            var square = products[row, vector];
            var remainder = square - Vectors.Dot(above, above);
            var isUsable = vector < fitting && remainder > UsableShare * square;
            isClean &= vector >= fitting || remainder > CleanShare * square;
            var length = square > 0 ? Math.Sqrt(square) : 1;
            var pivot = isUsable ? Math.Sqrt(remainder) : length;
            products[row, vector] = pivot;
            products.Column(vector)[(row + 1)..].Clear();
            for (var later = vector + 1; later < products.Columns; later++)
            {
                products[row, later] = isUsable ? (products[row, later] - Vectors.Dot(above, products.Column(later))) / pivot : 0;
            }
        }

        return isClean;
    }

    // [-P; I] R^-1, which takes [V, Z] to the new block.
    [MethodImpl(Compilation.Kernel)]
    private Matrix Inverse(Matrix factor, int first)
    {
        var inverse = _combination.Zeros(factor.Rows, factor.Columns);
        for (var vector = 0; vector < factor.Columns; vector++)
        {
            var column = inverse.Column(vector);
            column[first + vector] = 1;
            Vectors.AddScaled(-1, factor.Column(vector)[..first], column);
            for (var earlier = 0; earlier < vector; earlier++)
            {
                Vectors.AddScaled(-factor[first + earlier, vector], inverse.Column(earlier), column);
            }

            Vectors.Scale(1 / factor[first + vector, vector], column);
        }

        return inverse;
    }
}
