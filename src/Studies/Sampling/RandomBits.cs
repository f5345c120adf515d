using PlateSweep.Numerics;

namespace PlateSweep.Studies.Sampling;

/// <summary>Random bits as a function of a key and a counter. Integer arithmetic makes them the same on every machine.</summary>
internal static class RandomBits
{
    /// <summary>Output number <paramref name="counter"/> of the SplitMix64 generator that starts at the key.</summary>
    public static ulong At(ulong key, ulong counter) => SplitMix64.Scramble(key + (counter + 1) * SplitMix64.Increment);
}
