using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Copies blocks of the operands of a product into the order in which its tiles read them.</summary>
internal static unsafe class Packing
{
    private const int CacheLine = 64;

    [ThreadStatic]
    private static double[]? _leftBuffer;

    [ThreadStatic]
    private static double[]? _rightBuffer;

    /// <summary>Stores each tile's rows without gaps, tile after tile. The copy lasts until this thread packs again.</summary>
    [MethodImpl(Compilation.Kernel)]
    public static Operand PackLeft<TRegister>(in Operand a)
        where TRegister : struct, IRegister<TRegister>
    {
        var packed = Reserve(ref _leftBuffer, a.Rows * a.Columns);
        var row = 0;
        while (row < a.Rows)
        {
            var height = MicroKernel<TRegister>.NextHeight(a.Rows - row);
            Copy<TRegister>(a.RowRange(row, height), packed + row * a.Columns);
            row += height;
        }

        return new Operand(packed, a.Rows, a.Columns, 1, 0);
    }

    /// <summary>Each strip of columns becomes a row-major matrix without gaps, one after the other.</summary>
    [MethodImpl(Compilation.Kernel)]
    public static double* PackRight<TRegister>(in Operand b)
        where TRegister : struct, IRegister<TRegister>
    {
        var packed = Reserve(ref _rightBuffer, b.Rows * b.Columns);
        var column = 0;
        while (column < b.Columns)
        {
            var width = MicroKernel<TRegister>.NextWidth(b.Columns - column);
            var strip = b.Transposed.RowRange(column, width);
            if (strip.Rows < Register128.Count)
            {
                Copy<Register64>(strip, packed + column * b.Rows);
            }
            else
            {
                Copy<Register128>(strip, packed + column * b.Rows);
            }

            column += width;
        }

        return packed;
    }

    // The source is at least one register high; the last overlaps the one before it.
    [MethodImpl(Compilation.Kernel)]
    private static void Copy<TRegister>(in Operand source, double* target)
        where TRegister : struct, IRegister<TRegister>
    {
        nint rows = source.Rows;
        var last = rows - TRegister.Count;
        var rowStep = source.RowStep;
        var columnStep = source.ColumnStep;
        var from = source.Start;
        for (var columnsLeft = source.Columns; columnsLeft > 0; columnsLeft--)
        {
            for (nint row = 0; row < last; row += TRegister.Count)
            {
                Read<TRegister>(from + row * rowStep, rowStep).Store(target + row);
            }

            Read<TRegister>(from + last * rowStep, rowStep).Store(target + last);
            from += columnStep;
            target += rows;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TRegister Read<TRegister>(double* source, nint step)
        where TRegister : struct, IRegister<TRegister> => step == 1 ? TRegister.Load(source) : TRegister.Gather(source, step);

    [MethodImpl(Compilation.Kernel)]
    private static double* Reserve(ref double[]? buffer, int length)
    {
        length += CacheLine / sizeof(double);
        if (buffer is null || buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<double>(length + length / 2, pinned: true);
        }

        // The address is rounded up to the start of a cache line.
        return (double*)(((nint)Unsafe.AsPointer(ref buffer[0]) + CacheLine - 1) & -CacheLine);
    }
}
