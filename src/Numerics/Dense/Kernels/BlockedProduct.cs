using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Cuts c = alpha a b + beta c into blocks that fit the caches, and those into strips of tiles.</summary>
internal static unsafe class BlockedProduct<TRegister>
    where TRegister : struct, IRegister<TRegister>
{
    // A block of a fills half of a 512 kB second-level cache, and a strip of b a quarter of the first level.
    private const int BlockRows = 120;
    private const int BlockDepth = 256;
    private const int BlockColumns = 1024;

    // An operand that is spread over no more entries than this is read as fast in place as from a packed copy.
    public const int CompactExtent = 40_000;

    // A copy of a pays only if more strips than this read it.
    private const int StripsWorthPacking = 3;

    [MethodImpl(Compilation.Kernel)]
    public static void Multiply(in Operand a, in Operand b, in Operand c, in ProductUpdate update)
    {
        if (c.Rows == 0 || c.Columns == 0)
        {
            return;
        }

        if (a.Columns == 0 || ThinProduct<TRegister>.Suits(a, b))
        {
            ThinProduct<TRegister>.Multiply(a, b, c, update);
        }
        else if (c.Rows < TRegister.Count)
        {
            BlockedProduct<Register64>.MultiplyInBlocks(a, b, c, update);
        }
        else
        {
            MultiplyInBlocks(a, b, c, update);
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void MultiplyInBlocks(in Operand a, in Operand b, in Operand c, in ProductUpdate update)
    {
        for (var column = 0; column < c.Columns; column += BlockColumns)
        {
            var columns = Math.Min(BlockColumns, c.Columns - column);
            var top = update.IsLower ? Math.Min(column, c.Rows - TRegister.Count) : 0;
            var done = 0;
            while (done < a.Columns)
            {
                var depthLeft = a.Columns - done;
                var depth = depthLeft <= BlockDepth ? depthLeft : Math.Min(BlockDepth, (depthLeft + 1) / 2);
                MultiplyPanel(
                    a.Block(top, done, c.Rows - top, depth),
                    b.Block(done, column, depth, columns),
                    c.Block(top, column, c.Rows - top, columns),
                    done == 0 ? update : update with { Beta = 1 });
                done += depth;
            }
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void MultiplyPanel(in Operand a, in Operand b, in Operand c, in ProductUpdate update)
    {
        var packsLeft = a.RowStep != 1
            || (c.Columns > StripsWorthPacking * MicroKernel<TRegister>.Width && IsScattered(a.ColumnStep, a.Columns));
        var packedRight = b.RowStep != 1 && IsScattered(b.RowStep, b.Rows) ? Packing.PackRight<TRegister>(b) : null;
        var row = 0;
        while (row < c.Rows)
        {
            var rows = c.Rows - row < BlockRows + BlockRows / 2 ? c.Rows - row : BlockRows;
            var left = packsLeft ? Packing.PackLeft<TRegister>(a.RowRange(row, rows)) : a.RowRange(row, rows);
            var end = update.IsLower ? Math.Min(c.Columns, row + rows) : c.Columns;
            var column = 0;
            while (column < end)
            {
                var columns = MicroKernel<TRegister>.NextWidth(c.Columns - column);
                var right = packedRight == null
                    ? b.Block(0, column, b.Rows, columns)
                    : new Operand(packedRight + column * b.Rows, b.Rows, columns, columns, 1);
                var firstRow = update.IsLower ? column - row : 0;
                var strip = c.Block(row, column, rows, columns);
                MicroKernel<TRegister>.MultiplyStrip(left, packsLeft, right, strip, update, firstRow);
                column += columns;
            }

            row += rows;
        }
    }

    // Steps of a multiple of 512 bytes fall on too few sets of the cache.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsScattered(nint step, int count) => step * count > CompactExtent || (step % 64 == 0 && count > 32);
}
