using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Cholesky elimination. Wide panels are halved; narrow ones are factored left-looking, by four columns.</summary>
internal static unsafe class PanelCholesky<TRegister>
    where TRegister : struct, IRegister<TRegister>
{
    private const int Width = ThinProduct<TRegister>.Width;
    private const int NarrowPanel = 48;

    [MethodImpl(Compilation.Kernel)]
    public static bool Eliminate(in Operand a, int count)
    {
        if (!Factor(a.Block(0, 0, a.Rows, count)))
        {
            return false;
        }

        SubtractEarlier(a, count, a.Columns - count);
        return true;
    }

    [MethodImpl(Compilation.Kernel)]
    private static bool Factor(in Operand a)
    {
        if (a.Columns > NarrowPanel)
        {
            var half = a.Columns / 2 / Width * Width;
            return Eliminate(a, half) && Factor(a.From(half, half));
        }

        for (var first = 0; first < a.Columns; first += Width)
        {
            var size = Math.Min(Width, a.Columns - first);
            SubtractEarlier(a, first, size);
            if (!FactorTriangle(a.At(first, first), a.ColumnStep, size))
            {
                return false;
            }

            SolveBelow(a.At(first, first), a.ColumnStep, size, a.Rows - first);
        }

        return true;
    }

    // A22 -= L21 L21' on the `count` columns from `first`, where L21 is all that stands to their left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractEarlier(in Operand a, int first, int count)
    {
        var l = a.Block(first, 0, a.Rows - first, first);
        var target = a.Block(first, first, l.Rows, count);
        BlockedProduct<TRegister>.Multiply(l, l.RowRange(0, count).Transposed, target, new ProductUpdate(-1, 1, IsLower: true));
    }

    [MethodImpl(Compilation.Kernel)]
    private static bool FactorTriangle(double* a, nint step, int size)
    {
        for (var j = 0; j < size; j++)
        {
            var column = a + j * step;
            var pivot = column[j];
            if (!(pivot > 0 && pivot < double.PositiveInfinity))
            {
                return false;
            }

            // The updates use the reciprocal and not the root, so the processor works on both at once.
            var reciprocal = 1 / pivot;
            var root = Math.Sqrt(pivot);
            column[j] = root;
            for (var k = j + 1; k < size; k++)
            {
                var multiplier = column[k] * reciprocal;
                for (var i = k; i < size; i++)
                {
                    a[i + k * step] -= column[i] * multiplier;
                }

                column[k] = multiplier * root;
            }
        }

        return true;
    }

    [MethodImpl(Compilation.Kernel)]
    private static void SolveBelow(double* a, nint step, int size, int rows)
    {
        var triangle = new DiagonalBlock(a, step, size);
        nint row = size;
        for (; row + TRegister.Count <= rows; row += TRegister.Count)
        {
            triangle.SolveRows<TRegister>(a + row, step, size);
        }

        for (; row < rows; row++)
        {
            triangle.SolveRows<Register64>(a + row, step, size);
        }
    }
}
