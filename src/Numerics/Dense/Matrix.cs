using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense;

/// <summary>A column-major view of an array. Copies and blocks share the array, so taking one allocates nothing.</summary>
public readonly struct Matrix
{
    /// <summary>A new matrix of zeros.</summary>
    public Matrix(int rows, int columns)
        : this(new double[checked(rows * columns)], 0, rows, columns, rows)
    {
    }

    /// <summary>A view of the first rows × columns entries of an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix(double[] data, int rows, int columns)
        : this(data, 0, rows, columns, rows)
    {
    }

    /// <summary>A view whose entry (i, j) is data[offset + i + j × stride].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix(double[] data, int offset, int rows, int columns, int stride)
    {
        // The kernels read without bounds checks and rely on this one.
        bool isEmpty = rows == 0 || columns == 0;
        if ((offset | rows | columns) < 0 || stride < rows
            || (!isEmpty && offset + (long)(columns - 1) * stride + rows > data.Length))
        {
            ThrowOutside(rows, columns);
        }

        Data = data;
        Offset = isEmpty ? 0 : offset;
        Rows = rows;
        Columns = columns;
        Stride = rows == 0 ? 0 : stride;
    }

    public double[] Data { get; }

    public int Offset { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance in <see cref="Data"/> from one column to the next.</summary>
    public int Stride { get; }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Data[Offset + row + column * Stride];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => Data.AsSpan(Offset + column * Stride, Rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix Block(int row, int column, int rows, int columns)
    {
        if ((row | column) < 0 || row + rows > Rows || column + columns > Columns)
        {
            ThrowOutside(rows, columns);
        }

        return new Matrix(Data, Offset + row + column * Stride, rows, columns, Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix RowRange(int first, int count) => Block(first, 0, count, Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix ColumnRange(int first, int count) => Block(0, first, Rows, count);

    [MethodImpl(Compilation.Kernel)]
    public void Clear()
    {
        for (int column = 0; column < Columns; column++)
        {
            Column(column).Clear();
        }
    }

    [MethodImpl(Compilation.Kernel)]
    public void CopyTo(Matrix target)
    {
        for (int column = 0; column < Columns; column++)
        {
            Column(column).CopyTo(target.Column(column));
        }
    }

    /// <summary>A copy with its own array, and no gaps between its columns.</summary>
    public Matrix Clone()
    {
        var copy = new Matrix(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    /// <summary>The transpose, as a new matrix.</summary>
    [MethodImpl(Compilation.Kernel)]
    public Matrix Transpose()
    {
        var transpose = new Matrix(Columns, Rows);
        for (int column = 0; column < Columns; column++)
        {
            for (int row = 0; row < Rows; row++)
            {
                transpose[column, row] = this[row, column];
            }
        }

        return transpose;
    }

    public static Matrix Identity(int size)
    {
        var identity = new Matrix(size, size);
        for (int index = 0; index < size; index++)
        {
            identity[index, index] = 1;
        }

        return identity;
    }

    private static void ThrowOutside(int rows, int columns) =>
        throw new ArgumentException($"A view of {rows} × {columns} entries reaches outside its matrix.");
}
