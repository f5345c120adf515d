using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>A lower triangle L of size one to four, ready to solve with. The unknowns that it lacks come out as 0.</summary>
internal readonly unsafe struct DiagonalBlock
{
    // r_i = 1 / L_ii and m_ij = -L_ij.
    private readonly double _r0, _r1, _r2, _r3, _m10, _m20, _m21, _m30, _m31, _m32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DiagonalBlock(double* l, nint step, int size)
    {
        _r0 = 1 / l[0];
        if (size > 1)
        {
            _m10 = -l[1];
            _r1 = 1 / l[1 + step];
        }

        if (size > 2)
        {
            _m20 = -l[2];
            _m21 = -l[2 + step];
            _r2 = 1 / l[2 + 2 * step];
        }

        if (size > 3)
        {
            _m30 = -l[3];
            _m31 = -l[3 + step];
            _m32 = -l[3 + 2 * step];
            _r3 = 1 / l[3 + 3 * step];
        }
    }

    /// <summary>L^-1 x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Double4 Solve(Double4 x)
    {
        var a = x.A * _r0;
        var b = (x.B + _m10 * a) * _r1;
        var c = (x.C + _m20 * a + _m21 * b) * _r2;
        var d = (x.D + _m30 * a + _m31 * b + _m32 * c) * _r3;
        return new Double4(a, b, c, d);
    }

    /// <summary>L^-T x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Double4 SolveTransposed(Double4 x)
    {
        var d = x.D * _r3;
        var c = (x.C + _m32 * d) * _r2;
        var b = (x.B + _m31 * d + _m21 * c) * _r1;
        var a = (x.A + _m30 * d + _m20 * c + _m10 * b) * _r0;
        return new Double4(a, b, c, d);
    }

    /// <summary>Turns a register of rows of a panel as wide as the triangle into x L^-T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SolveRows<TRegister>(double* x, nint step, int size)
        where TRegister : struct, IRegister<TRegister>
    {
        var a = DivideAndStore(TRegister.Load(x), _r0, x);
        if (size > 1)
        {
            x += step;
            var b = DivideAndStore(Add(_m10, a, TRegister.Load(x)), _r1, x);
            if (size > 2)
            {
                x += step;
                var c = DivideAndStore(Add(_m21, b, Add(_m20, a, TRegister.Load(x))), _r2, x);
                if (size > 3)
                {
                    x += step;
                    DivideAndStore(Add(_m32, c, Add(_m31, b, Add(_m30, a, TRegister.Load(x)))), _r3, x);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TRegister Add<TRegister>(double factor, TRegister x, TRegister sum)
        where TRegister : struct, IRegister<TRegister> => TRegister.MultiplyAdd(TRegister.Broadcast(factor), x, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TRegister DivideAndStore<TRegister>(TRegister sum, double reciprocal, double* target)
        where TRegister : struct, IRegister<TRegister>
    {
        var x = sum * TRegister.Broadcast(reciprocal);
        x.Store(target);
        return x;
    }
}
