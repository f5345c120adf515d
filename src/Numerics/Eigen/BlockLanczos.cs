using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>
/// Block Lanczos with full reorthogonalisation and thick restarts. Where an eigenvalue may have more copies than the block
/// can show, the vectors found are locked and the search begins again from random vectors orthogonal to them.
/// An instance is a workspace for one thread; its results do not depend on what it did before.
/// </summary>
public sealed class BlockLanczos
{
    // Three vectors show a double eigenvalue to be no more than double.
    private const int LargestBlock = 3;

    // The basis holds so many vectors beyond twice those wanted. More of them save steps, but long ones must fit in memory.
    private const int SpareVectors = 96;
    private const int SpareLongVectors = 48;
    private const int LongVector = 250_000;

    private readonly KrylovBasis _basis = new();
    private readonly List<double> _values = [];
    private double _lowest;
    private double _spectralRadius;
    private int _steps;
    private int _capacity;

    private enum Outcome
    {
        Converged,
        MayHideCopies,
        OutOfSteps,
    }

    /// <summary>The largest positive eigenvalues, to 1e-11 of their size or the rounding error of the operator.</summary>
    /// <param name="maxSteps">The most calls to <see cref="IKrylovSpace.Apply"/>.</param>
    /// <exception cref="ArithmeticException">The operator gave a vector that is not finite.</exception>
    public EigenResult Largest(IKrylovSpace space, int count, int maxSteps, CancellationToken cancellation) =>
        Largest(space, count, maxSteps, RitzValues.Tolerance, cancellation);

    /// <inheritdoc cref="Largest(IKrylovSpace, int, int, CancellationToken)"/>
    /// <param name="resolution">
    /// A single value need not be told from a neighbour within this share of it. It is as accurate as ever unless there is one.
    /// </param>
    internal EigenResult Largest(IKrylovSpace space, int count, int maxSteps, double resolution, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        count = (int)Math.Min(count, space.Dimension);
        var spare = space.Dimension > LongVector ? SpareLongVectors : SpareVectors;
        _capacity = (int)Math.Min(space.Dimension, 2L * count + spare);
        _basis.Reset(_capacity, count == 1 ? Math.Max(resolution, RitzValues.Tolerance) : RitzValues.Tolerance);
        _values.Clear();
        _steps = 0;
        _lowest = double.PositiveInfinity;
        _spectralRadius = 0;

        var outcome = count == 0 ? Outcome.Converged : Outcome.MayHideCopies;
        while (outcome == Outcome.MayHideCopies && _steps < maxSteps)
        {
            outcome = Search(space, count - _values.Count, maxSteps, cancellation);
        }

        return new EigenResult(SortDescending(space), outcome == Outcome.Converged, _steps > 0 ? _lowest : 0, _steps);
    }

    private Outcome Search(IKrylovSpace space, int wanted, int maxSteps, CancellationToken cancellation)
    {
        var blockSize = Math.Min(wanted, LargestBlock);
        _basis.Start(space, _values.Count, blockSize);
        while (true)
        {
            Advance(space, maxSteps, cancellation);
            var ritz = _basis.Estimate();
            _lowest = Math.Min(_lowest, ritz[ritz.Count - 1]);
            _spectralRadius = Math.Max(_spectralRadius, Math.Max(ritz[0], -_lowest));

            var doubtful = _basis.IsComplete ? 0 : ritz.CountThroughDoubtfulCluster(wanted, blockSize, _spectralRadius);
            var hasConverged = doubtful == 0 && (_basis.IsComplete || ritz.HaveConverged(wanted, blockSize, _spectralRadius));
            if (hasConverged || _steps >= maxSteps)
            {
                Lock(space, ritz, ritz.CountPositive(wanted, _spectralRadius));
                return hasConverged ? Outcome.Converged : Outcome.OutOfSteps;
            }

            if (doubtful > 0 && ritz.AreResolved(0, doubtful, _spectralRadius))
            {
                Lock(space, ritz, ritz.CountPositive(doubtful, _spectralRadius));
                return Outcome.MayHideCopies;
            }

            if (_basis.IsFull)
            {
                Restart(space, ritz, wanted);
            }
        }
    }

    // The Ritz values cost the cube of the basis's size. So a large basis takes several steps between two estimates, and one that
    // is known to be far from converged goes on without any.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(IKrylovSpace space, int maxSteps, CancellationToken cancellation)
    {
        var end = _steps + 1 + Math.Min(_basis.Size / 32, 3);
        do
        {
            cancellation.ThrowIfCancellationRequested();
            _basis.Step(space);
            _steps++;
        }
        while (_steps < maxSteps && !_basis.IsFull && !_basis.IsComplete && (_steps < end || _basis.IsFarFromConverged));
    }

    // Large negative eigenvalues slow the search as long as they are not in the basis, so those found stay too.
    private void Restart(IKrylovSpace space, RitzValues ritz, int wanted)
    {
        var spare = _capacity - wanted;
        var lowest = Math.Min(ritz.CountDominantNegative(Math.Abs(ritz[wanted - 1])), spare / 2);
        _basis.Keep(space, wanted + Math.Max(spare / 6, spare / 3 - lowest), lowest);
    }

    private void Lock(IKrylovSpace space, RitzValues ritz, int count)
    {
        for (var index = 0; index < count; index++)
        {
            _values.Add(ritz[index]);
        }

        if (count > 0)
        {
            _basis.Keep(space, count, 0);
        }
    }

    // A copy found by a later search may lie a rounding error above the earlier ones.
    private double[] SortDescending(IKrylovSpace space)
    {
        int[] order = [.. Enumerable.Range(0, _values.Count).OrderByDescending(index => _values[index])];
        if (!order.SequenceEqual(Enumerable.Range(0, order.Length)))
        {
            var permutation = new Matrix(order.Length, order.Length);
            for (var place = 0; place < order.Length; place++)
            {
                permutation[order[place], place] = 1;
            }

            space.Combine(0, permutation, 0, 0);
        }

        return [.. order.Select(index => _values[index])];
    }
}
