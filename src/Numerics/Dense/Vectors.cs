using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PlateSweep.Numerics.Dense;

/// <summary>Arithmetic on spans. The first input sets the length, and the others must be at least as long.</summary>
public static class Vectors
{
    private static int Width => Vector<double>.Count;

    [MethodImpl(Compilation.Kernel)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        Vector<double> even = default, odd = default;
        var i = 0;
        for (; i <= x.Length - 2 * Width; i += 2 * Width)
        {
            even = Vector.MultiplyAddEstimate(Load(x, i), Load(y, i), even);
            odd = Vector.MultiplyAddEstimate(Load(x, i + Width), Load(y, i + Width), odd);
        }

        double rest = 0;
        for (; i < x.Length; i++)
        {
            rest += x[i] * y[i];
        }

        return Vector.Sum(even + odd) + rest;
    }

    /// <summary>y += alpha x.</summary>
    [MethodImpl(Compilation.Kernel)]
    public static void AddScaled(double alpha, ReadOnlySpan<double> x, Span<double> y)
    {
        y = y[..x.Length];
        var factor = new Vector<double>(alpha);
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Store(Vector.MultiplyAddEstimate(factor, Load(x, i), Load(y, i)), y, i);
        }

        for (; i < x.Length; i++)
        {
            y[i] = double.MultiplyAddEstimate(alpha, x[i], y[i]);
        }
    }

    /// <summary>x = alpha x.</summary>
    [MethodImpl(Compilation.Kernel)]
    public static void Scale(double alpha, Span<double> x)
    {
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Store(Load(x, i) * alpha, x, i);
        }

        for (; i < x.Length; i++)
        {
            x[i] *= alpha;
        }
    }

    /// <summary>product[i] = x[i] y[i].</summary>
    [MethodImpl(Compilation.Kernel)]
    public static void MultiplyEach(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> product)
    {
        y = y[..x.Length];
        product = product[..x.Length];
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Store(Load(x, i) * Load(y, i), product, i);
        }

        for (; i < x.Length; i++)
        {
            product[i] = x[i] * y[i];
        }
    }

    /// <summary>sum[i] += x[i] y[i].</summary>
    [MethodImpl(Compilation.Kernel)]
    public static void AddProduct(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> sum)
    {
        y = y[..x.Length];
        sum = sum[..x.Length];
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Store(Vector.MultiplyAddEstimate(Load(x, i), Load(y, i), Load(sum, i)), sum, i);
        }

        for (; i < x.Length; i++)
        {
            sum[i] = double.MultiplyAddEstimate(x[i], y[i], sum[i]);
        }
    }

    [MethodImpl(Compilation.Kernel)]
    public static void SinCos(ReadOnlySpan<double> radians, Span<double> sines, Span<double> cosines)
    {
        sines = sines[..radians.Length];
        cosines = cosines[..radians.Length];
        var i = 0;
        for (; i <= radians.Length - Width; i += Width)
        {
            var (sine, cosine) = Vector.SinCos(Load(radians, i));
            Store(sine, sines, i);
            Store(cosine, cosines, i);
        }

        for (; i < radians.Length; i++)
        {
            (sines[i], cosines[i]) = Math.SinCos(radians[i]);
        }
    }

    /// <summary>(x, y) = (cosine x + sine y, cosine y - sine x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Rotate(double cosine, double sine, Span<double> x, Span<double> y)
    {
        y = y[..x.Length];
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Vector<double> first = Load(x, i), second = Load(y, i);
            Store(first * cosine + second * sine, x, i);
            Store(second * cosine - first * sine, y, i);
        }

        for (; i < x.Length; i++)
        {
            (x[i], y[i]) = (x[i] * cosine + y[i] * sine, y[i] * cosine - x[i] * sine);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> source, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> value, Span<double> target, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)index);
}
