using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>
/// The innermost product, on one tile of c whose sums stay in registers. A tile is three registers high and four columns wide on
/// a processor with sixteen registers, and four by five with AVX-512. Where the rows do not fill the last register, it overlaps
/// the one before it, so no load needs a mask.
/// </summary>
internal static unsafe class MicroKernel<TRegister>
    where TRegister : struct, IRegister<TRegister>
{
    public static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TRegister.Count == Register512.Count ? 5 : 4;
    }

    private static int Height
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (TRegister.Count == Register512.Count ? 4 : 3) * TRegister.Count;
    }

    /// <summary>The height of the next tile, chosen so that the last one is never shorter than a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextHeight(int rowsLeft)
    {
        if (rowsLeft > Height + TRegister.Count)
        {
            return Height;
        }

        return rowsLeft > Height ? Height - TRegister.Count : rowsLeft;
    }

    /// <summary>The width of the next strip, chosen so that the last one has enough sums to keep the processor busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextWidth(int columnsLeft)
    {
        if (columnsLeft > Width + 1)
        {
            return Width;
        }

        return columnsLeft > Width ? (columnsLeft + 1) / 2 : columnsLeft;
    }

    /// <summary>Runs down a strip of c, at most <see cref="Width"/> wide, from about <paramref name="firstRow"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyStrip(
        in Operand a, bool isPacked, in Operand b, in Operand c, in ProductUpdate update, int firstRow)
    {
        switch (c.Columns)
        {
            case 1:
                MultiplyStrip<One>(a, isPacked, b, c, update, firstRow);
                break;
            case 2:
                MultiplyStrip<Two>(a, isPacked, b, c, update, firstRow);
                break;
            case 3:
                MultiplyStrip<Three>(a, isPacked, b, c, update, firstRow);
                break;
            case 4:
                MultiplyStrip<Four>(a, isPacked, b, c, update, firstRow);
                break;
            default:
                MultiplyStrip<Five>(a, isPacked, b, c, update, firstRow);
                break;
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void MultiplyStrip<TWidth>(
        in Operand a, bool isPacked, in Operand b, in Operand c, in ProductUpdate update, int firstRow)
        where TWidth : struct, ISize
    {
        // Packed tiles begin where they were packed; others may begin anywhere.
        var row = isPacked ? 0 : Math.Clamp(firstRow, 0, c.Rows - TRegister.Count);
        for (int height; row < c.Rows; row += height)
        {
            height = NextHeight(c.Rows - row);
            if (row + height <= firstRow)
            {
                continue;
            }

            var skipped = Math.Min(Math.Max(firstRow - row, 0), height - TRegister.Count);
            var source = a.Start + (isPacked ? row * a.Columns : row) + skipped;
            var step = isPacked ? height : a.ColumnStep;
            var target = c.Start + row + skipped;
            nint last = height - skipped - TRegister.Count;
            if (last > 2 * TRegister.Count)
            {
                Multiply<Four, TWidth>(source, step, last, b, target, c.ColumnStep, update);
            }
            else if (last > TRegister.Count)
            {
                Multiply<Three, TWidth>(source, step, last, b, target, c.ColumnStep, update);
            }
            else if (last > 0)
            {
                Multiply<Two, TWidth>(source, step, last, b, target, c.ColumnStep, update);
            }
            else
            {
                Multiply<One, TWidth>(source, step, last, b, target, c.ColumnStep, update);
            }
        }
    }

    // c = alpha a b + beta c, where `last` is the row at which the last register begins.
    [MethodImpl(Compilation.Kernel)]
    private static void Multiply<THeight, TWidth>(
        double* a, nint aStep, nint last, in Operand right, double* c, nint cStep, in ProductUpdate update)
        where THeight : struct, ISize
        where TWidth : struct, ISize
    {
        TileColumn<TRegister, THeight> c0 = default, c1 = default, c2 = default, c3 = default, c4 = default;
        var b = right.Start;
        var bStep = right.RowStep;
        nint b1 = right.ColumnStep, b2 = 2 * b1, b3 = 3 * b1, b4 = 4 * b1;
        for (var depth = right.Rows; depth > 0; depth--, a += aStep, b += bStep)
        {
            var column = TileColumn<TRegister, THeight>.Load(a, last);
            c0.Add(column, TRegister.Broadcast(*b));
            if (TWidth.Value > 1)
            {
                c1.Add(column, TRegister.Broadcast(b[b1]));
            }

            if (TWidth.Value > 2)
            {
                c2.Add(column, TRegister.Broadcast(b[b2]));
            }

            if (TWidth.Value > 3)
            {
                c3.Add(column, TRegister.Broadcast(b[b3]));
            }

            if (TWidth.Value > 4)
            {
                c4.Add(column, TRegister.Broadcast(b[b4]));
            }
        }

        var alpha = TRegister.Broadcast(update.Alpha);
        var beta = TRegister.Broadcast(update.Beta);
        var adds = update.Beta != 0;
        c0.Store(c, last, alpha, beta, adds);
        if (TWidth.Value > 1)
        {
            c1.Store(c + cStep, last, alpha, beta, adds);
        }

        if (TWidth.Value > 2)
        {
            c2.Store(c + 2 * cStep, last, alpha, beta, adds);
        }

        if (TWidth.Value > 3)
        {
            c3.Store(c + 3 * cStep, last, alpha, beta, adds);
        }

        if (TWidth.Value > 4)
        {
            c4.Store(c + 4 * cStep, last, alpha, beta, adds);
        }
    }
}
