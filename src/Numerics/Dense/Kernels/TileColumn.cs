using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>
/// One column of a tile, up to four registers high. A shorter one leaves the other fields out of its sums, or they would take up
/// registers that the kernel needs.
/// </summary>
internal unsafe struct TileColumn<TRegister, THeight>
    where TRegister : struct, IRegister<TRegister>
    where THeight : struct, ISize
{
    private TRegister _first, _second, _third, _last;

    /// <param name="last">The row at which the last register begins.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TileColumn<TRegister, THeight> Load(double* source, nint last) => new()
    {
        _first = THeight.Value > 1 ? TRegister.Load(source) : default,
        _second = THeight.Value > 2 ? TRegister.Load(source + TRegister.Count) : default,
        _third = THeight.Value > 3 ? TRegister.Load(source + 2 * TRegister.Count) : default,
        _last = TRegister.Load(source + last),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in TileColumn<TRegister, THeight> column, TRegister factor)
    {
        if (THeight.Value > 1)
        {
            _first = TRegister.MultiplyAdd(column._first, factor, _first);
        }

        if (THeight.Value > 2)
        {
            _second = TRegister.MultiplyAdd(column._second, factor, _second);
        }

        if (THeight.Value > 3)
        {
            _third = TRegister.MultiplyAdd(column._third, factor, _third);
        }

        _last = TRegister.MultiplyAdd(column._last, factor, _last);
    }

    /// <summary>target = alpha this, plus beta target if it <paramref name="adds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target, nint last, TRegister alpha, TRegister beta, bool adds)
    {
        // All is read before anything is written, so the rows that overlap get the same value twice.
        _first *= alpha;
        _second *= alpha;
        _third *= alpha;
        _last *= alpha;
        if (adds)
        {
            Add(Load(target, last), beta);
        }

        if (THeight.Value > 1)
        {
            _first.Store(target);
        }

        if (THeight.Value > 2)
        {
            _second.Store(target + TRegister.Count);
        }

        if (THeight.Value > 3)
        {
            _third.Store(target + 2 * TRegister.Count);
        }

        _last.Store(target + last);
    }
}
