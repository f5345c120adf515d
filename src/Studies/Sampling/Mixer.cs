namespace PlateSweep.Studies.Sampling;

/// <summary>Random bits as a function of a key and a counter. Integer arithmetic makes them the same on every machine.</summary>
internal static class Mixer
{
    /// <summary>Output number <paramref name="counter"/> of the SplitMix64 generator that starts at the key.</summary>
    public static ulong Bits(ulong key, ulong counter)
    {
        var bits = key + (counter + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
