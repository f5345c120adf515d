using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense;

/// <summary>Matrix products. With beta = 0, what c held is ignored. The entries of c must not be those of a or b.</summary>
public static class Products
{
    /// <summary>c = alpha a b + beta c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Matrix a, Matrix b, Matrix c, double alpha = 1, double beta = 0) =>
        Run(ProductForm.Plain, a, b, c, alpha, beta);

    /// <summary>c = alpha a' b + beta c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyTransposedLeft(Matrix a, Matrix b, Matrix c, double alpha = 1, double beta = 0) =>
        Run(ProductForm.TransposedLeft, a, b, c, alpha, beta);

    /// <summary>c = alpha a b' + beta c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyTransposedRight(Matrix a, Matrix b, Matrix c, double alpha = 1, double beta = 0) =>
        Run(ProductForm.TransposedRight, a, b, c, alpha, beta);

    /// <summary>c = alpha a b' + beta c on and below the diagonal. Entries above it may be overwritten with anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyLower(Matrix a, Matrix b, Matrix c, double alpha = 1, double beta = 0) =>
        Run(ProductForm.Lower, a, b, c, alpha, beta);

    /// <summary>a b, as a new matrix.</summary>
    public static Matrix Multiply(Matrix a, Matrix b) => Create(ProductForm.Plain, a, b, a.Rows, b.Columns);

    /// <summary>a' b, as a new matrix.</summary>
    public static Matrix MultiplyTransposedLeft(Matrix a, Matrix b) =>
        Create(ProductForm.TransposedLeft, a, b, a.Columns, b.Columns);

    /// <summary>a b', as a new matrix.</summary>
    public static Matrix MultiplyTransposedRight(Matrix a, Matrix b) => Create(ProductForm.TransposedRight, a, b, a.Rows, b.Rows);

    private static Matrix Create(ProductForm form, Matrix a, Matrix b, int rows, int columns)
    {
        var c = new Matrix(rows, columns);
        Run(form, a, b, c, 1, 0);
        return c;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run(ProductForm form, in Matrix a, in Matrix b, in Matrix c, double alpha, double beta)
    {
        var (rows, depth) = form == ProductForm.TransposedLeft ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        var isRightTransposed = form is ProductForm.TransposedRight or ProductForm.Lower;
        var (rightDepth, columns) = isRightTransposed ? (b.Columns, b.Rows) : (b.Rows, b.Columns);
        if (depth != rightDepth || rows != c.Rows || columns != c.Columns || (form == ProductForm.Lower && rows < columns))
        {
            throw Mismatch(form, a, b, c);
        }

        KernelSet.Best.Multiply(form, a, b, c, alpha, beta);
    }

    private static ArgumentException Mismatch(ProductForm form, Matrix a, Matrix b, Matrix c) =>
        new($"The {form} product of {a.Rows} × {a.Columns} and {b.Rows} × {b.Columns} cannot be {c.Rows} × {c.Columns}.");
}
