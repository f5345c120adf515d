using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Triangular solves with a panel [L11; L21]. Many right-hand sides leave most of the work to products.</summary>
internal static unsafe class Substitution<TLane>
    where TLane : struct, ILane<TLane>
{
    private const int Width = ThinProduct<TLane>.Width;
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
        Product<TLane>.Multiply(l.Block(split, 0, bottom.Rows, split), top, bottom, new Update(-1, 1));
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
        Product<TLane>.Multiply(l.Block(split, 0, bottom.Rows, split).Transposed, bottom, top, new Update(-1, 1));
        Backward(l.Block(0, 0, split, split), top);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsThin(in Operand l, in Operand x) =>
        x.Columns <= ThinProduct<TLane>.MostVectors || l.Rows <= SmallTriangle || l.Columns == 0;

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
            var triangle = new Triangle(l.At(first, first), l.ColumnStep, size);
            var below = l.Block(first + size, first, l.Rows - first - size, size);
            for (var vector = 0; vector < x.Columns; vector++)
            {
                var entries = x.At(first, vector);
                var solved = triangle.Solve(Quad.Load(entries, 1, size));
                solved.Store(entries, size);
                ThinProduct<TLane>.AddColumns(below, solved * -1, entries + size);
            }
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void BackwardThin(in Operand l, in Operand x)
    {
        for (var first = RoundUpToWidth(l.Columns) - Width; first >= 0; first -= Width)
        {
            var size = Math.Min(Width, l.Columns - first);
            var triangle = new Triangle(l.At(first, first), l.ColumnStep, size);
            var below = l.Block(first + size, first, l.Rows - first - size, size);
            for (var vector = 0; vector < x.Columns; vector++)
            {
                var entries = x.At(first, vector);
                var known = ThinProduct<TLane>.DotColumns(below, entries + size);
                triangle.SolveTransposed(known * -1 + Quad.Load(entries, 1, size)).Store(entries, size);
            }
        }
    }
}
