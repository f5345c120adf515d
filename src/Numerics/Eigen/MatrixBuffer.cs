using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>Room for one matrix at a time.</summary>
internal sealed class MatrixBuffer
{
    private double[] _entries = [];

    /// <summary>A matrix of zeros without gaps, valid until the next is taken.</summary>
    [MethodImpl(Compilation.Kernel)]
    public Matrix Zeros(int rows, int columns)
    {
        if (_entries.Length < rows * columns)
        {
            _entries = new double[2 * rows * columns];
        }

        Array.Clear(_entries, 0, rows * columns);
        return new Matrix(_entries, rows, columns);
    }
}
