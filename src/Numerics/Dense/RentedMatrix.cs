using System.Buffers;

namespace PlateSweep.Numerics.Dense;

/// <summary>A scratch matrix from the shared pool, for a <c>using</c> block. Its entries start undefined.</summary>
public readonly ref struct RentedMatrix(int rows, int columns)
{
    public Matrix Matrix { get; } = new(ArrayPool<double>.Shared.Rent(checked(rows * columns)), rows, columns);

    public void Dispose() => ArrayPool<double>.Shared.Return(Matrix.Data);
}
