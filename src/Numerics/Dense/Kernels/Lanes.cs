using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>A register of doubles. Each kernel is written once against this, and compiled for the width in use.</summary>
internal unsafe interface ILane<TSelf>
    where TSelf : struct, ILane<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Broadcast(double value);

    static abstract TSelf Load(double* source);

    /// <summary>Loads entries that lie <paramref name="step"/> apart.</summary>
    static abstract TSelf Gather(double* source, nint step);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf operator *(TSelf a, TSelf b);

    void Store(double* target);

    double Sum();
}

/// <summary>A single double, for what is shorter than a register.</summary>
internal readonly unsafe record struct Lane64(double Value) : ILane<Lane64>
{
    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane64 Broadcast(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane64 Load(double* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane64 Gather(double* source, nint step) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane64 MultiplyAdd(Lane64 a, Lane64 b, Lane64 c) => new(double.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane64 operator *(Lane64 a, Lane64 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => *target = Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Value;
}

/// <summary>SSE2 or Arm Neon.</summary>
internal readonly unsafe record struct Lane128(Vector128<double> Value) : ILane<Lane128>
{
    public static int Count => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane128 Gather(double* source, nint step) => new(Vector128.Create(*source, source[step]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane128 MultiplyAdd(Lane128 a, Lane128 b, Lane128 c) =>
        new(Vector128.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane128 operator *(Lane128 a, Lane128 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => Value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector128.Sum(Value);
}

/// <summary>AVX2.</summary>
internal readonly unsafe record struct Lane256(Vector256<double> Value) : ILane<Lane256>
{
    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane256 Gather(double* source, nint step) =>
        new(Vector256.Create(Lane128.Gather(source, step).Value, Lane128.Gather(source + 2 * step, step).Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane256 MultiplyAdd(Lane256 a, Lane256 b, Lane256 c) =>
        new(Vector256.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane256 operator *(Lane256 a, Lane256 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => Value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => new Lane128(Value.GetLower() + Value.GetUpper()).Sum();
}

/// <summary>AVX-512.</summary>
internal readonly unsafe record struct Lane512(Vector512<double> Value) : ILane<Lane512>
{
    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane512 Gather(double* source, nint step) =>
        new(Vector512.Create(Lane256.Gather(source, step).Value, Lane256.Gather(source + 4 * step, step).Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane512 MultiplyAdd(Lane512 a, Lane512 b, Lane512 c) =>
        new(Vector512.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane512 operator *(Lane512 a, Lane512 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => Value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => new Lane256(Value.GetLower() + Value.GetUpper()).Sum();
}
