using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>
/// One column of a tile, up to four registers high. A shorter one leaves the other fields out of its sums, or they would take up
/// registers that the kernel needs.
/// </summary>
internal unsafe struct TileColumn<TLane, THeight>
    where TLane : struct, ILane<TLane>
    where THeight : struct, ISize
{
    private TLane _first, _second, _third, _last;

    /// <param name="last">The row at which the last register begins.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TileColumn<TLane, THeight> Load(double* source, nint last) => new()
    {
        _first = THeight.Value > 1 ? TLane.Load(source) : default,
        _second = THeight.Value > 2 ? TLane.Load(source + TLane.Count) : default,
        _third = THeight.Value > 3 ? TLane.Load(source + 2 * TLane.Count) : default,
        _last = TLane.Load(source + last),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in TileColumn<TLane, THeight> column, TLane factor)
    {
        if (THeight.Value > 1)
        {
            _first = TLane.MultiplyAdd(column._first, factor, _first);
        }

        if (THeight.Value > 2)
        {
            _second = TLane.MultiplyAdd(column._second, factor, _second);
        }

        if (THeight.Value > 3)
        {
            _third = TLane.MultiplyAdd(column._third, factor, _third);
        }

        _last = TLane.MultiplyAdd(column._last, factor, _last);
    }

    /// <summary>target = alpha this, plus beta target if it <paramref name="adds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target, nint last, TLane alpha, TLane beta, bool adds)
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
            _second.Store(target + TLane.Count);
        }

        if (THeight.Value > 3)
        {
            _third.Store(target + 2 * TLane.Count);
        }

        _last.Store(target + last);
    }
}
