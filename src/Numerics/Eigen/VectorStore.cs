using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>The vectors of an <see cref="IKrylovSpace"/>, or one machine's rows of them. It grows on demand.</summary>
public sealed class VectorStore
{
    private const int ChunkRows = 2048;

    private double[] _entries = [];
    private double[] _chunk = [];
    private int _length;

    public long Bytes => sizeof(double) * ((long)_entries.Length + _chunk.Length);

    /// <summary>Sets the length of the vectors. Their entries are undefined until written.</summary>
    public void Reset(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        _length = length;
    }

    /// <summary>A view of some vectors. Asking for higher ones may move the store, which leaves earlier views stale.</summary>
    [MethodImpl(Compilation.Kernel)]
    public Matrix Vectors(int first, int count)
    {
        var needed = checked((first + count) * _length);
        if (needed > _entries.Length)
        {
            var larger = Heap.Allocate((int)Math.Clamp(_entries.Length * 3L / 2, needed, Array.MaxLength));
            _entries.CopyTo(larger, 0);
            _entries = larger;
        }

        return new Matrix(_entries, first * _length, _length, count, _length);
    }

    /// <inheritdoc cref="IKrylovSpace.Randomize"/>
    [MethodImpl(Compilation.Kernel)]
    public void Randomize(int first, int count, int seed)
    {
        // Seeded System.Random will not do: its streams for neighbouring seeds are nearly linearly dependent.
        var vectors = Vectors(first, count);
        var random = new SplitMix64(SplitMix64.Scramble((ulong)seed));
        for (var column = 0; column < count; column++)
        {
            foreach (ref var entry in vectors.Column(column))
            {
                entry = (long)random.Next() * (1.0 / long.MaxValue);
            }
        }
    }

    /// <inheritdoc cref="IKrylovSpace.InnerProducts"/>
    [MethodImpl(Compilation.Kernel)]
    public void InnerProducts(int first, int otherFirst, Matrix products) =>
        Products.MultiplyTransposedLeft(Vectors(first, products.Rows), Vectors(otherFirst, products.Columns), products);

    /// <inheritdoc cref="IKrylovSpace.Combine"/>
    [MethodImpl(Compilation.Kernel)]
    public void Combine(int first, Matrix coefficients, int target, double keep)
    {
        var sources = Vectors(first, coefficients.Rows);
        var targets = Vectors(target, coefficients.Columns);
        if (_chunk.Length < ChunkRows * targets.Columns)
        {
            _chunk = new double[ChunkRows * targets.Columns];
        }

        // Rows do not mix, so a chunk of them is all the room that overlapping ranges need.
        for (var row = 0; row < _length; row += ChunkRows)
        {
            var chunk = new Matrix(_chunk, Math.Min(ChunkRows, _length - row), targets.Columns);
            if (keep != 0)
            {
                targets.RowRange(row, chunk.Rows).CopyTo(chunk);
            }

            Products.Multiply(sources.RowRange(row, chunk.Rows), coefficients, chunk, 1, keep);
            chunk.CopyTo(targets.RowRange(row, chunk.Rows));
        }
    }
}
