using System.Runtime.InteropServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>The dense kernels at the sizes of an element of order 6, against one thread of OpenBLAS.</summary>
internal static partial class OpenBlasPeer
{
    private const string Library = "libopenblas.so.0";
    private const int ColumnMajor = 102, Plain = 111, Transposed = 112;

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
        foreach (var (rows, columns, depth) in (ReadOnlySpan<(int, int, int)>)[(28, 28, 64), (52, 52, 28), (72, 72, 77),
            (149, 149, 24), (256, 256, 256)])
        {
            Matrix left = Noise(rows, depth), right = Noise(columns, depth), product = new(rows, columns);
            Compare(
                $"Product {rows} × {columns} × {depth}",
                2.0 * rows * columns * depth,
                Timing.Best(() => Products.MultiplyTransposedRight(left, right, product)),
                Timing.Best(() =>
                    Multiply(ColumnMajor, Plain, Transposed, rows, columns, depth, 1, left.Data, rows, right.Data, columns, 0,
                        product.Data, rows)));
        }

        foreach (var size in (int[])[78, 149, 227])
        {
            Matrix root = Noise(size, 2 * size), definite = Products.MultiplyTransposedRight(root, root);
            Matrix factor = new(size, size);
            Compare(
                $"Cholesky {size}",
                Math.Pow(size, 3) / 3,
                Timing.Best(() => Cholesky.Eliminate(factor, size), () => definite.CopyTo(factor)),
                Timing.Best(() => Factor((byte)'L', size, factor.Data, size, out _), () => definite.CopyTo(factor)));
        }

        void Compare(string name, double operations, double ours, double theirs) => Report.Row(
            name, $"{operations / ours / 1e9:F0} GFLOP/s, {theirs / ours:P0} of OpenBLAS ({kernel})", "80 %",
            theirs / ours >= 0.8);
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
