using System.Runtime.InteropServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>The dense kernels at the sizes of an element of order 6, against one thread of OpenBLAS.</summary>
internal static partial class OpenBlasPeer
{
    private const string Library = "libopenblas.so.0";

    // The codes of CBLAS.
    private const int ColumnMajor = 102;
    private const int Plain = 111;
    private const int Transposed = 112;

    private static readonly (int Rows, int Columns, int Depth)[] ProductSizes =
        [(28, 28, 64), (52, 52, 28), (72, 72, 77), (149, 149, 24), (256, 256, 256)];

    /// <summary>Call before anything loads the library: left alone, it picks its best kernel.</summary>
    public static void Configure()
    {
        string[] limits = ["OPENBLAS_NUM_THREADS", "OMP_THREAD_LIMIT"];
        if (UnsetVariable("OPENBLAS_CORETYPE") != 0 || limits.Any(limit => SetVariable(limit, "1", 1) != 0))
        {
            throw new InvalidOperationException("The environment cannot be changed.");
        }
    }

    public static void Run()
    {
        var kernel = Marshal.PtrToStringUTF8(CoreName());
        foreach (var (rows, columns, depth) in ProductSizes)
        {
            var left = Noise(rows, depth);
            var right = Noise(columns, depth);
            var product = new Matrix(rows, columns);
            var ours = Timing.Best(() => Products.MultiplyTransposedRight(left, right, product));
            var theirs = Timing.Best(() => Multiply(
                ColumnMajor, Plain, Transposed, rows, columns, depth,
                alpha: 1, left.Data, rows, right.Data, columns,
                beta: 0, product.Data, rows));
            Compare($"Product {rows} × {columns} × {depth}", 2.0 * rows * columns * depth, ours, theirs);
        }

        foreach (var size in (int[])[78, 149, 227])
        {
            var definite = PositiveDefinite(size);
            var factor = new Matrix(size, size);
            var ours = Timing.Best(() => Cholesky.Eliminate(factor, size), () => definite.CopyTo(factor));
            var theirs = Timing.Best(() => Factor((byte)'L', size, factor.Data, size, out _), () => definite.CopyTo(factor));
            Compare($"Cholesky {size}", Math.Pow(size, 3) / 3, ours, theirs);
        }

        void Compare(string name, double operations, double ours, double theirs)
        {
            var share = theirs / ours;
            Report.Row(name, $"{operations / ours / 1e9:F0} GFLOP/s, {share:P0} of OpenBLAS ({kernel})", "80 %", share >= 0.8);
        }
    }

    public static Matrix PositiveDefinite(int size)
    {
        var root = Noise(size, 2 * size);
        return Products.MultiplyTransposedRight(root, root);
    }

    public static Matrix Noise(int rows, int columns)
    {
        var random = new Random(rows);
        return new Matrix([.. Enumerable.Range(0, rows * columns).Select(_ => random.NextDouble() - 0.5)], rows, columns);
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "unsetenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int UnsetVariable(string name);

    [LibraryImport(Library, EntryPoint = "openblas_get_corename")]
    private static partial nint CoreName();

    [LibraryImport(Library, EntryPoint = "cblas_dgemm")]
    private static partial void Multiply(
        int order, int leftForm, int rightForm, int rows, int columns, int depth, double alpha,
        Span<double> left, int leftStride, Span<double> right, int rightStride, double beta,
        Span<double> product, int productStride);

    [LibraryImport(Library, EntryPoint = "dpotrf_")]
    private static partial void Factor(in byte triangle, in int size, Span<double> matrix, in int stride, out int fault);
}
