using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>Products with a few vectors. They stream through the matrix once, four columns at a time, and pack nothing.</summary>
internal static unsafe class ThinProduct<TRegister>
    where TRegister : struct, IRegister<TRegister>
{
    public const int Width = 4;
    public const int MostVectors = 4;

    // Loaded at the right place, this clears the entries of a first register that were counted already.
    private static ReadOnlySpan<double> HeadMask => [1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(in Operand a, in Operand b) =>
        a.RowStep == 1
            ? b.Columns <= MostVectors && a.ColumnStep * a.Columns > BlockedProduct<TRegister>.CompactExtent
            : b.RowStep == 1 && (b.Columns <= MostVectors || a.Rows <= MostVectors);

    [MethodImpl(Compilation.Kernel)]
    public static void Multiply(in Operand a, in Operand b, in Operand c, in ProductUpdate update)
    {
        Scale(c, update.Beta);
        if (a.RowStep == 1 || a.Columns == 0)
        {
            AddCombinations(a, b, c, update.Alpha);
        }
        else
        {
            AddInnerProducts(a.Transposed, b, c, update.Alpha);
        }
    }

    /// <summary>y += a x, for a panel a of one to four columns. The x of a missing column must be 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddColumns(in Operand a, Double4 x, double* y)
    {
        if (a.Rows >= TRegister.Count)
        {
            AddLongColumns(a, x, y);
        }
        else if (a.Rows > 0)
        {
            ThinProduct<Register64>.AddLongColumns(a, x, y);
        }
    }

    /// <summary>a' x, for a panel a of one to four columns. A missing column repeats the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double4 DotColumns(in Operand a, double* x)
    {
        if (a.Rows >= TRegister.Count)
        {
            return DotLongColumns(a, x);
        }

        return a.Rows > 0 ? ThinProduct<Register64>.DotLongColumns(a, x) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(in Operand c, double beta)
    {
        if (beta == 1)
        {
            return;
        }

        for (var column = 0; column < c.Columns; column++)
        {
            if (beta == 0)
            {
                new Span<double>(c.At(0, column), c.Rows).Clear();
            }
            else
            {
                ScaleColumn(c.At(0, column), c.Rows, beta);
            }
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void ScaleColumn(double* column, int rows, double beta)
    {
        var factor = TRegister.Broadcast(beta);
        nint row = 0;
        for (; row + TRegister.Count <= rows; row += TRegister.Count)
        {
            (TRegister.Load(column + row) * factor).Store(column + row);
        }

        for (; row < rows; row++)
        {
            column[row] *= beta;
        }
    }

    // c += alpha a b
    [MethodImpl(Compilation.Kernel)]
    private static void AddCombinations(in Operand a, in Operand b, in Operand c, double alpha)
    {
        for (var first = 0; first < a.Columns; first += Width)
        {
            var panel = a.Block(0, first, a.Rows, Math.Min(Width, a.Columns - first));
            for (var vector = 0; vector < c.Columns; vector++)
            {
                AddColumns(panel, Double4.Load(b.At(first, vector), b.RowStep, panel.Columns) * alpha, c.At(0, vector));
            }
        }
    }

    // c += alpha a' b
    [MethodImpl(Compilation.Kernel)]
    private static void AddInnerProducts(in Operand a, in Operand b, in Operand c, double alpha)
    {
        for (var first = 0; first < a.Columns; first += Width)
        {
            var panel = a.Block(0, first, a.Rows, Math.Min(Width, a.Columns - first));
            for (var vector = 0; vector < c.Columns; vector++)
            {
                var target = c.At(first, vector);
                var products = DotColumns(panel, b.At(0, vector));
                (products * alpha + Double4.Load(target, 1, panel.Columns)).Store(target, panel.Columns);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLongColumns(in Operand a, Double4 x, double* y)
    {
        var panel = new Panel(a);
        var x0 = TRegister.Broadcast(x.A);
        var x1 = TRegister.Broadcast(x.B);
        var x2 = TRegister.Broadcast(x.C);
        var x3 = TRegister.Broadcast(x.D);

        // The last register may overlap the one before it, so it is read first and written last.
        nint last = a.Rows - TRegister.Count;
        var tail = panel.Combine(last, x0, x1, x2, x3, TRegister.Load(y + last));
        for (nint row = 0; row < last; row += TRegister.Count)
        {
            panel.Combine(row, x0, x1, x2, x3, TRegister.Load(y + row)).Store(y + row);
        }

        tail.Store(y + last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Double4 DotLongColumns(in Operand a, double* x)
    {
        var panel = new Panel(a);
        TRegister s0 = default, s1 = default, s2 = default, s3 = default;

        // From the bottom up, since back substitution has only just written the top of x.
        nint row = a.Rows - TRegister.Count;
        for (; row > 0; row -= TRegister.Count)
        {
            panel.Accumulate(row, TRegister.Load(x + row), ref s0, ref s1, ref s2, ref s3);
        }

        fixed (double* mask = HeadMask)
        {
            var head = TRegister.Load(x) * TRegister.Load(mask + HeadMask.Length / 2 - TRegister.Count - row);
            panel.Accumulate(0, head, ref s0, ref s1, ref s2, ref s3);
        }

        return new Double4(s0.Sum(), s1.Sum(), s2.Sum(), s3.Sum());
    }

    /// <summary>The addresses of four columns. A panel that has fewer repeats its last.</summary>
    private readonly struct Panel
    {
        private readonly double* _a, _b, _c, _d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Panel(in Operand columns)
        {
            _a = columns.Start;
            _b = columns.Columns > 1 ? _a + columns.ColumnStep : _a;
            _c = columns.Columns > 2 ? _b + columns.ColumnStep : _b;
            _d = columns.Columns > 3 ? _c + columns.ColumnStep : _c;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TRegister Combine(nint row, TRegister x0, TRegister x1, TRegister x2, TRegister x3, TRegister sum)
        {
            sum = TRegister.MultiplyAdd(TRegister.Load(_a + row), x0, sum);
            sum = TRegister.MultiplyAdd(TRegister.Load(_b + row), x1, sum);
            sum = TRegister.MultiplyAdd(TRegister.Load(_c + row), x2, sum);
            return TRegister.MultiplyAdd(TRegister.Load(_d + row), x3, sum);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Accumulate(nint row, TRegister x, ref TRegister s0, ref TRegister s1, ref TRegister s2, ref TRegister s3)
        {
            s0 = TRegister.MultiplyAdd(TRegister.Load(_a + row), x, s0);
            s1 = TRegister.MultiplyAdd(TRegister.Load(_b + row), x, s1);
            s2 = TRegister.MultiplyAdd(TRegister.Load(_c + row), x, s2);
            s3 = TRegister.MultiplyAdd(TRegister.Load(_d + row), x, s3);
        }
    }
}
