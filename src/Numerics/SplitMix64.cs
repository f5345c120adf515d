using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics;

/// <summary>The SplitMix64 generator. Unlike System.Random, it gives the same sequence in every version of .NET.</summary>
internal struct SplitMix64(ulong seed)
{
    /// <summary>What the generator adds to its state for each output.</summary>
    public const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state = seed;

    /// <summary>The generator's output function, which turns neighbouring numbers into unrelated ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        _state += Increment;
        return Scramble(_state);
    }

    /// <summary>A uniform number in [0, 1).</summary>
    public double NextDouble() => Math.ScaleB(Next() >> 11, -53);
}
