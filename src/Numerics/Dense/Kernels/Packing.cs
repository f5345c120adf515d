using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Copies blocks of the operands of a product into the order in which its tiles read them.</summary>
internal static unsafe class Packing
{
    private const int CacheLine = 64;

    [ThreadStatic]
    private static double[]? _leftBuffer, _rightBuffer;

    /// <summary>Each tile's rows become a matrix without gaps, one after the other. Valid until this thread packs again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Operand PackLeft<TLane>(in Operand a)
        where TLane : struct, ILane<TLane>
    {
        var packed = Reserve(ref _leftBuffer, a.Rows * a.Columns);
        for (int row = 0, height; row < a.Rows; row += height)
        {
            height = Tile<TLane>.NextHeight(a.Rows - row);
            Copy<TLane>(a.RowRange(row, height), packed + row * a.Columns);
        }

        return new Operand(packed, a.Rows, a.Columns, 1, 0);
    }

    /// <summary>Each strip of columns becomes a row-major matrix without gaps, one after the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double* PackRight(in Operand b, int stripWidth)
    {
        var packed = Reserve(ref _rightBuffer, b.Rows * b.Columns);
        for (var column = 0; column < b.Columns; column += stripWidth)
        {
            var strip = b.Transposed.RowRange(column, Math.Min(stripWidth, b.Columns - column));
            if (strip.Rows < Lane128.Count)
            {
                Copy<Lane64>(strip, packed + column * b.Rows);
            }
            else
            {
                Copy<Lane128>(strip, packed + column * b.Rows);
            }
        }

        return packed;
    }

    // The source is one to three registers high; they overlap as far as they must.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy<TLane>(in Operand source, double* target)
        where TLane : struct, ILane<TLane>
    {
        nint rows = source.Rows, last = rows - TLane.Count, middle = Math.Min(last, TLane.Count);
        nint down = source.RowStep, across = source.ColumnStep;
        var from = source.Start;
        for (var left = source.Columns; left > 0; left--, from += across, target += rows)
        {
            if (down == 1)
            {
                TLane.Load(from).Store(target);
                TLane.Load(from + middle).Store(target + middle);
                TLane.Load(from + last).Store(target + last);
            }
            else
            {
                TLane.Gather(from, down).Store(target);
                TLane.Gather(from + middle * down, down).Store(target + middle);
                TLane.Gather(from + last * down, down).Store(target + last);
            }
        }
    }

    private static double* Reserve(ref double[]? buffer, int length)
    {
        length += CacheLine / sizeof(double);
        if (buffer is null || buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<double>(length + length / 2, pinned: true);
        }

        return (double*)(((nint)Unsafe.AsPointer(ref buffer[0]) + CacheLine - 1) & -CacheLine);
    }
}
