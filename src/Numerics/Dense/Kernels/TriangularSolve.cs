using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Triangular solves with a panel [L11; L21]. Many right-hand sides leave most of the work to products.</summary>
internal static unsafe class TriangularSolve<TRegister>
    where TRegister : struct, IRegister<TRegister>
{
    private const int Width = ThinProduct<TRegister>.Width;
    private const int SmallTriangle = 16;

    [MethodImpl(Compilation.Kernel)]
    public static void Forward(in Operand l, in Operand x)
    {
        if (IsThin(l, x))
        {
            ForwardThin(l, x);
            return;
        }

        var split = Split(l);
        var top = x.RowRange(0, split);
        var bottom = x.From(split, 0);
        Forward(l.Block(0, 0, split, split), top);
        var below = l.Block(split, 0, bottom.Rows, split);
        BlockedProduct<TRegister>.Multiply(below, top, bottom, new ProductUpdate(-1, 1));
        Forward(l.From(split, split), bottom);
    }

    [MethodImpl(Compilation.Kernel)]
    public static void Backward(in Operand l, in Operand x)
    {
        if (IsThin(l, x))
        {
            BackwardThin(l, x);
            return;
        }

        var split = Split(l);
        var top = x.RowRange(0, split);
        var bottom = x.From(split, 0);
        Backward(l.From(split, split), bottom);
        var below = l.Block(split, 0, bottom.Rows, split);
        BlockedProduct<TRegister>.Multiply(below.Transposed, bottom, top, new ProductUpdate(-1, 1));
        Backward(l.Block(0, 0, split, split), top);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsThin(in Operand l, in Operand x) =>
        x.Columns <= ThinProduct<TRegister>.MostVectors || l.Rows <= SmallTriangle || l.Columns == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Split(in Operand l) => l.Rows > l.Columns ? l.Columns : RoundUpToWidth(l.Columns / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RoundUpToWidth(int columns) => (columns + Width - 1) / Width * Width;

    [MethodImpl(Compilation.Kernel)]
    private static void ForwardThin(in Operand l, in Operand x)
    {
        for (var first = 0; first < l.Columns; first += Width)
        {
            var size = Math.Min(Width, l.Columns - first);
            var triangle = new DiagonalBlock(l.At(first, first), l.ColumnStep, size);
            var below = l.Block(first + size, first, l.Rows - first - size, size);
            for (var vector = 0; vector < x.Columns; vector++)
            {
                var entries = x.At(first, vector);
                var solved = triangle.Solve(Double4.Load(entries, 1, size));
                solved.Store(entries, size);
                ThinProduct<TRegister>.AddColumns(below, solved * -1, entries + size);
            }
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void BackwardThin(in Operand l, in Operand x)
    {
        for (var first = RoundUpToWidth(l.Columns) - Width; first >= 0; first -= Width)
        {
            var size = Math.Min(Width, l.Columns - first);
            var triangle = new DiagonalBlock(l.At(first, first), l.ColumnStep, size);
            var below = l.Block(first + size, first, l.Rows - first - size, size);
            for (var vector = 0; vector < x.Columns; vector++)
            {
                var entries = x.At(first, vector);
                var known = ThinProduct<TRegister>.DotColumns(below, entries + size);
                triangle.SolveTransposed(known * -1 + Double4.Load(entries, 1, size)).Store(entries, size);
            }
        }
    }
}
