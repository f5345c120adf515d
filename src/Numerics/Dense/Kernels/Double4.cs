using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>One number for each column of a panel, and zeros where the panel has fewer than four.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Double4(double a, double b, double c, double d)
{
    public readonly double A = a, B = b, C = c, D = d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double4 Load(double* source, nint step, int count) =>
        new(
            *source,
            count > 1 ? source[step] : 0,
            count > 2 ? source[2 * step] : 0,
            count > 3 ? source[3 * step] : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double4 operator *(Double4 x, double factor) => new(x.A * factor, x.B * factor, x.C * factor, x.D * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double4 operator +(Double4 x, Double4 y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target, int count)
    {
        target[0] = A;
        if (count > 1)
        {
            target[1] = B;
        }

        if (count > 2)
        {
            target[2] = C;
        }

        if (count > 3)
        {
            target[3] = D;
        }
    }
}
