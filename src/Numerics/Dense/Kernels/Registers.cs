using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PlateSweep.Numerics.Dense.Kernels;

/// <summary>A SIMD register of doubles. Each kernel is written once against this, and compiled for the width in use.</summary>
internal unsafe interface IRegister<TSelf>
    where TSelf : struct, IRegister<TSelf>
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
internal readonly unsafe record struct Register64(double Value) : IRegister<Register64>
{
    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register64 Broadcast(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register64 Load(double* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register64 Gather(double* source, nint step) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register64 MultiplyAdd(Register64 a, Register64 b, Register64 c) =>
        new(double.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register64 operator *(Register64 a, Register64 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => *target = Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Value;
}

/// <summary>SSE2 or Arm Neon.</summary>
internal readonly unsafe record struct Register128(Vector128<double> Value) : IRegister<Register128>
{
    public static int Count => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 Gather(double* source, nint step) => new(Vector128.Create(*source, source[step]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 MultiplyAdd(Register128 a, Register128 b, Register128 c) =>
        new(Vector128.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 operator *(Register128 a, Register128 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => Value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector128.Sum(Value);
}

/// <summary>AVX2.</summary>
internal readonly unsafe record struct Register256(Vector256<double> Value) : IRegister<Register256>
{
    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 Gather(double* source, nint step) =>
        new(Vector256.Create(Register128.Gather(source, step).Value, Register128.Gather(source + 2 * step, step).Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 MultiplyAdd(Register256 a, Register256 b, Register256 c) =>
        new(Vector256.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 operator *(Register256 a, Register256 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => Value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => new Register128(Value.GetLower() + Value.GetUpper()).Sum();
}

/// <summary>AVX-512.</summary>
internal readonly unsafe record struct Register512(Vector512<double> Value) : IRegister<Register512>
{
    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 Gather(double* source, nint step) =>
        new(Vector512.Create(Register256.Gather(source, step).Value, Register256.Gather(source + 4 * step, step).Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 MultiplyAdd(Register512 a, Register512 b, Register512 c) =>
        new(Vector512.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 operator *(Register512 a, Register512 b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => Value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => new Register256(Value.GetLower() + Value.GetUpper()).Sum();
}
