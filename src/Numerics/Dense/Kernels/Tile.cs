using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>
/// The innermost product, on up to three registers of rows by four columns: twelve sums, three values of a and one of b
/// fill the sixteen registers of AVX2. The last register of a ragged tile overlaps the one before it, so no load needs a mask.
/// </summary>
internal static unsafe class Tile<TLane>
    where TLane : struct, ILane<TLane>
{
    public const int Width = 4;

    public static int Height => 3 * TLane.Count;

    /// <summary>The height of the next tile, chosen so that the last one is never shorter than a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextHeight(int rowsLeft) =>
        rowsLeft > 4 * TLane.Count ? Height : rowsLeft > Height ? 2 * TLane.Count : rowsLeft;

    /// <summary>Runs down a strip of c that is at most <see cref="Width"/> wide, from about <paramref name="firstRow"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyStrip(in Operand a, bool isPacked, in Operand b, in Operand c, in Update update, int firstRow)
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
            default:
                MultiplyStrip<Four>(a, isPacked, b, c, update, firstRow);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyStrip<TWidth>(in Operand a, bool isPacked, in Operand b, in Operand c, in Update update, int firstRow)
        where TWidth : struct, ISize
    {
        // Packed tiles begin where they were packed; others may begin anywhere.
        var row = isPacked ? 0 : Math.Clamp(firstRow, 0, c.Rows - TLane.Count);
        for (int height; row < c.Rows; row += height)
        {
            height = NextHeight(c.Rows - row);
            if (row + height <= firstRow)
            {
                continue;
            }

            var skipped = Math.Min(Math.Max(firstRow - row, 0), height - TLane.Count);
            var source = a.Start + (isPacked ? row * a.Columns : row) + skipped;
            var step = isPacked ? height : a.ColumnStep;
            var target = c.Start + row + skipped;
            nint last = height - skipped - TLane.Count;
            if (last > TLane.Count)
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Multiply<THeight, TWidth>(
        double* a, nint aStep, nint last, in Operand right, double* c, nint cStep, in Update update)
        where THeight : struct, ISize
        where TWidth : struct, ISize
    {
        Column<THeight> c0 = default, c1 = default, c2 = default, c3 = default;
        var b = right.Start;
        nint bStep = right.RowStep, b1 = right.ColumnStep, b2 = 2 * b1, b3 = 3 * b1;
        for (var depth = right.Rows; depth > 0; depth--, a += aStep, b += bStep)
        {
            var column = Column<THeight>.Load(a, last);
            c0.Add(column, TLane.Broadcast(*b));
            if (TWidth.Value > 1)
            {
                c1.Add(column, TLane.Broadcast(b[b1]));
            }

            if (TWidth.Value > 2)
            {
                c2.Add(column, TLane.Broadcast(b[b2]));
            }

            if (TWidth.Value > 3)
            {
                c3.Add(column, TLane.Broadcast(b[b3]));
            }
        }

        c0.Store(c, last, update);
        if (TWidth.Value > 1)
        {
            c1.Store(c + cStep, last, update);
        }

        if (TWidth.Value > 2)
        {
            c2.Store(c + 2 * cStep, last, update);
        }

        if (TWidth.Value > 3)
        {
            c3.Store(c + 3 * cStep, last, update);
        }
    }

    /// <summary>One column of a tile. The compiler drops the registers that a lower tile does not store.</summary>
    private struct Column<THeight>
        where THeight : struct, ISize
    {
        private TLane _first, _middle, _last;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Column<THeight> Load(double* source, nint last) => new()
        {
            _first = THeight.Value > 1 ? TLane.Load(source) : default,
            _middle = THeight.Value > 2 ? TLane.Load(source + TLane.Count) : default,
            _last = TLane.Load(source + last),
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Column<THeight> column, TLane factor)
        {
            _first = TLane.MultiplyAdd(column._first, factor, _first);
            _middle = TLane.MultiplyAdd(column._middle, factor, _middle);
            _last = TLane.MultiplyAdd(column._last, factor, _last);
        }

        // All is read before anything is written, so the rows that overlap get the same value twice.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double* target, nint last, in Update update)
        {
            Column<THeight> result = default;
            if (update.Beta != 0)
            {
                result.Add(Load(target, last), TLane.Broadcast(update.Beta));
            }

            result.Add(this, TLane.Broadcast(update.Alpha));
            if (THeight.Value > 1)
            {
                result._first.Store(target);
            }

            if (THeight.Value > 2)
            {
                result._middle.Store(target + TLane.Count);
            }

            result._last.Store(target + last);
        }
    }
}
