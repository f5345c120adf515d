using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>A pinned matrix or its transpose: entry (i, j) is Start[i × RowStep + j × ColumnStep].</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Operand(double* start, int rows, int columns, nint rowStep, nint columnStep)
{
    public readonly double* Start = start;
    public readonly int Rows = rows;
    public readonly int Columns = columns;
    public readonly nint RowStep = rowStep;
    public readonly nint ColumnStep = columnStep;

    public Operand Transposed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Start, Columns, Rows, ColumnStep, RowStep);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* At(int row, int column) => Start + row * RowStep + column * ColumnStep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Operand Block(int row, int column, int rows, int columns) => new(At(row, column), rows, columns, RowStep, ColumnStep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Operand RowRange(int first, int count) => Block(first, 0, count, Columns);

    /// <summary>All that lies below and to the right of an entry, itself included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Operand From(int row, int column) => Block(row, column, Rows - row, Columns - column);
}

/// <summary>How a product enters its target: c = Alpha a b + Beta c, on all of c or on and below its diagonal.</summary>
internal readonly record struct ProductUpdate(double Alpha, double Beta, bool IsLower = false);
