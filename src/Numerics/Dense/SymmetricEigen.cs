using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense;

/// <summary>All eigenpairs of a small symmetric matrix, by Householder reduction and the implicit QR iteration.</summary>
public static class SymmetricEigen
{
    private const double Rounding = 1.1e-16;

    // Far below the rounding error of a matrix scaled to 1, yet its fourth power does not underflow.
    private const double Negligible = 1e-40;

    /// <summary>The ascending eigenvalues and their orthonormal vectors. Only the lower triangle is read.</summary>
    /// <exception cref="ArithmeticException">An entry is not finite.</exception>
    public static (double[] Values, Matrix Vectors) Decompose(Matrix a)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, a.Rows);
        var values = new double[a.Rows];
        var vectors = Matrix.Identity(a.Rows);
        DecomposeInPlace(a.Clone(), values, vectors);
        return (values, vectors);
    }

    /// <summary>
    /// Destroys <paramref name="a"/> and multiplies <paramref name="rows"/> from the right by its eigenvectors,
    /// which for a few rows costs far less than finding the vectors.
    /// </summary>
    [MethodImpl(Compilation.Kernel)]
    internal static void DecomposeInPlace(Matrix a, Span<double> values, Matrix rows)
    {
        var size = a.Rows;
        var scale = MirrorAndNormalize(a);
        using var rented = new RentedMatrix(Math.Max(size, rows.Rows), 2);
        var work = rented.Matrix;
        var subdiagonal = work.Column(1);
        for (var column = 0; column < size; column++)
        {
            values[column] = a[column, column];
            subdiagonal[column] = column + 1 < size ? Reflect(a, column, rows, work.ColumnRange(0, 1)) : 0;
        }

        Diagonalize(values, subdiagonal, rows);
        Sort(values, rows);
        Vectors.Scale(scale, values);
    }

    [MethodImpl(Compilation.Kernel)]
    private static double MirrorAndNormalize(Matrix a)
    {
        double largest = 0;
        for (var column = 0; column < a.Columns; column++)
        {
            foreach (var entry in a.Column(column)[column..])
            {
                if (Math.Abs(entry) <= largest)
                {
                    continue;
                }

                if (!double.IsFinite(entry))
                {
                    throw new ArithmeticException("The matrix is not finite.");
                }

                largest = Math.Abs(entry);
            }
        }

        var scale = double.IsNormal(largest) ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        var reciprocal = 1 / scale;
        for (var column = 0; column < a.Columns; column++)
        {
            for (var row = column; row < a.Rows; row++)
            {
                var scaled = a[row, column] * reciprocal;
                a[row, column] = scaled;
                a[column, row] = scaled;
            }
        }

        return scale;
    }

    // Clears a column below its subdiagonal entry, which is returned, with H = I - tau v v':
    // H A H = A - v w' - w v', where p = tau A v and w = p - (tau / 2) (p' v) v.
    [MethodImpl(Compilation.Kernel)]
    private static double Reflect(Matrix a, int column, Matrix rows, Matrix work)
    {
        var first = column + 1;
        var size = a.Rows - first;
        var v = a.Column(column)[first..];
        var tail = Vectors.Dot(v[1..], v[1..]);
        if (tail <= Negligible * Negligible)
        {
            return v[0];
        }

        var coupling = -Math.CopySign(Math.Sqrt(v[0] * v[0] + tail), v[0]);
        v[0] -= coupling;
        var tau = -1 / (coupling * v[0]);
        var reflector = a.Block(first, column, size, 1);
        var rest = a.Block(first, first, size, size);
        var w = work.RowRange(0, size);
        Products.Multiply(rest, reflector, w, tau);
        Vectors.AddScaled(-tau / 2 * Vectors.Dot(v, w.Column(0)), v, w.Column(0));
        Products.MultiplyTransposedRight(reflector, w, rest, -1, 1);
        Products.MultiplyTransposedRight(w, reflector, rest, -1, 1);

        var reflected = rows.ColumnRange(first, size);
        var alongReflector = work.RowRange(0, rows.Rows);
        Products.Multiply(reflected, reflector, alongReflector);
        Products.MultiplyTransposedRight(alongReflector, reflector, reflected, -tau, 1);
        return coupling;
    }

    // With Wilkinson's shift the iteration converges for every finite matrix.
    [MethodImpl(Compilation.Kernel)]
    private static void Diagonalize(Span<double> diagonal, Span<double> subdiagonal, Matrix rows)
    {
        var last = diagonal.Length - 1;
        while (last > 0)
        {
            var first = last;
            while (first > 0 && AreCoupled(diagonal[first - 1], diagonal[first], subdiagonal[first - 1]))
            {
                first--;
            }

            if (first == last)
            {
                last--;
            }
            else
            {
                QrStep(diagonal[first..(last + 1)], subdiagonal[first..last], rows.ColumnRange(first, last + 1 - first));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreCoupled(double above, double below, double coupling) =>
        Math.Abs(coupling) > Rounding * (Math.Abs(above) + Math.Abs(below)) + Negligible;

    // One shifted QR step on the diagonal d and the subdiagonal e: each rotation folds the bulge z into x, the entry above it.
    [MethodImpl(Compilation.Kernel)]
    private static void QrStep(Span<double> d, Span<double> e, Matrix rows)
    {
        var half = (d[^2] - d[^1]) / 2;
        var square = e[^1] * e[^1];
        var shift = d[^1] - square / (half + Math.CopySign(Math.Sqrt(half * half + square), half));
        var x = d[0] - shift;
        var z = e[0];
        for (var k = 0; k < e.Length; k++)
        {
            var length = Math.Sqrt(x * x + z * z);
            var (c, s) = length > 1e-150 ? (x / length, z / length) : (1, 0);
            if (k > 0)
            {
                e[k - 1] = c * x + s * z;
            }

            var t = (d[k + 1] - d[k]) * s + 2 * c * e[k];
            d[k] += s * t;
            d[k + 1] -= s * t;
            x = c * t - e[k];
            e[k] = x;
            if (k + 1 < e.Length)
            {
                z = s * e[k + 1];
                e[k + 1] *= c;
            }

            Vectors.Rotate(c, s, rows.Column(k), rows.Column(k + 1));
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private static void Sort(Span<double> values, Matrix rows)
    {
        for (var place = 0; place < values.Length; place++)
        {
            var lowest = place;
            for (var other = place + 1; other < values.Length; other++)
            {
                lowest = values[other] < values[lowest] ? other : lowest;
            }

            if (lowest != place)
            {
                // A quarter turn swaps two vectors, up to a sign.
                (values[place], values[lowest]) = (values[lowest], values[place]);
                Vectors.Rotate(0, 1, rows.Column(place), rows.Column(lowest));
            }
        }
    }
}
