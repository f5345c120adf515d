using System.Numerics;

namespace PlateSweep.Studies.Sampling;

/// <summary>One coordinate of a Latin hypercube: each of its equal strata holds one point, at a random place.</summary>
internal sealed class LatinAxis(long points, ulong key)
{
    private const int Rounds = 8;

    // The place within a stratum has so few bits that adding it to the stratum's number never rounds into the next stratum.
    private const int PlaceBits = 20;

    // Halves of only a bit or two would mix badly.
    private readonly int _halfBits = Math.Max(3, BitOperations.Log2((ulong)points) / 2 + 1);

    /// <summary>The point's coordinate in (0, 1).</summary>
    public double At(long point)
    {
        var place = RandomBits.At(RandomBits.At(key, Rounds), (ulong)point) >> (64 - PlaceBits);
        return (Stratum((ulong)point) + Math.ScaleB(place + 0.5, -PlaceBits)) / points;
    }

    /// <summary>
    /// A permutation that needs no table. A Feistel network permutes the numbers below a power of four, and is applied again
    /// until it gives a stratum.
    /// </summary>
    private ulong Stratum(ulong number)
    {
        var mask = (1UL << _halfBits) - 1;
        do
        {
            var left = number >> _halfBits;
            var right = number & mask;
            for (ulong round = 0; round < Rounds; round++)
            {
                left ^= RandomBits.At(RandomBits.At(key, round), right) & mask;
                (left, right) = (right, left);
            }

            number = (left << _halfBits) | right;
        }
        while (number >= (ulong)points);
        return number;
    }
}
