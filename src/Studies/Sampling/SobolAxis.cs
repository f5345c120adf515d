using System.Numerics;

namespace PlateSweep.Studies.Sampling;

/// <summary>One coordinate of the Sobol sequence, in Gray-code order. It does not depend on how many points are taken.</summary>
internal sealed class SobolAxis
{
    private const int Bits = 32;

    // Dimensions 2 to 64 of S. Joe and F. Y. Kuo's direction numbers (search criterion 6), as scipy.stats.qmc tabulates them:
    // a primitive polynomial over GF(2), a coefficient to a bit, and the numbers m_1 to m_s that start its recurrence.
    private static readonly (uint Polynomial, uint[] Start)[] Recurrences =
    [
        (3, [1]), (7, [1, 3]), (11, [1, 3, 1]), (13, [1, 1, 1]), (19, [1, 1, 3, 3]), (25, [1, 3, 5, 13]),
        (37, [1, 1, 5, 5, 17]), (41, [1, 1, 5, 5, 5]), (47, [1, 1, 7, 11, 19]), (55, [1, 1, 5, 1, 1]), (59, [1, 1, 1, 3, 11]),
        (61, [1, 3, 5, 5, 31]), (67, [1, 3, 3, 9, 7, 49]), (91, [1, 1, 1, 15, 21, 21]), (97, [1, 3, 1, 13, 27, 49]),
        (103, [1, 1, 1, 15, 7, 5]), (109, [1, 3, 1, 15, 13, 25]), (115, [1, 1, 5, 5, 19, 61]),
        (131, [1, 3, 7, 11, 23, 15, 103]), (137, [1, 3, 7, 13, 13, 15, 69]), (143, [1, 1, 3, 13, 7, 35, 63]),
        (145, [1, 3, 5, 9, 1, 25, 53]), (157, [1, 3, 1, 13, 9, 35, 107]), (167, [1, 3, 1, 5, 27, 61, 31]),
        (171, [1, 1, 5, 11, 19, 41, 61]), (185, [1, 3, 5, 3, 3, 13, 69]), (191, [1, 1, 7, 13, 1, 19, 1]),
        (193, [1, 3, 7, 5, 13, 19, 59]), (203, [1, 1, 3, 9, 25, 29, 41]), (211, [1, 3, 5, 13, 23, 1, 55]),
        (213, [1, 3, 7, 3, 13, 59, 17]), (229, [1, 3, 1, 3, 5, 53, 69]), (239, [1, 1, 5, 5, 23, 33, 13]),
        (241, [1, 1, 7, 7, 1, 61, 123]), (247, [1, 1, 7, 9, 13, 61, 49]), (253, [1, 3, 3, 5, 3, 55, 33]),
        (285, [1, 3, 1, 15, 31, 13, 49, 245]), (299, [1, 3, 5, 15, 31, 59, 63, 97]), (301, [1, 3, 1, 11, 11, 11, 77, 249]),
        (333, [1, 3, 1, 11, 27, 43, 71, 9]), (351, [1, 1, 7, 15, 21, 11, 81, 45]), (355, [1, 3, 7, 3, 25, 31, 65, 79]),
        (357, [1, 3, 1, 1, 19, 11, 3, 205]), (361, [1, 1, 5, 9, 19, 21, 29, 157]), (369, [1, 3, 7, 11, 1, 33, 89, 185]),
        (391, [1, 3, 3, 3, 15, 9, 79, 71]), (397, [1, 3, 7, 11, 15, 39, 119, 27]), (425, [1, 1, 3, 1, 11, 31, 97, 225]),
        (451, [1, 1, 1, 3, 23, 43, 57, 177]), (463, [1, 3, 7, 7, 17, 17, 37, 71]), (487, [1, 3, 1, 5, 27, 63, 123, 213]),
        (501, [1, 1, 3, 5, 11, 43, 53, 133]), (529, [1, 3, 5, 5, 29, 17, 47, 173, 479]),
        (539, [1, 3, 3, 11, 3, 1, 109, 9, 69]), (545, [1, 1, 1, 5, 17, 39, 23, 5, 343]),
        (557, [1, 3, 1, 5, 25, 15, 31, 103, 499]), (563, [1, 1, 1, 11, 11, 17, 63, 105, 183]),
        (601, [1, 1, 5, 11, 9, 29, 97, 231, 363]), (607, [1, 1, 5, 15, 19, 45, 41, 7, 383]),
        (617, [1, 3, 7, 7, 31, 19, 83, 137, 221]), (623, [1, 1, 1, 3, 23, 15, 111, 223, 83]),
        (631, [1, 1, 5, 13, 31, 15, 55, 25, 161]), (637, [1, 1, 3, 13, 25, 47, 39, 87, 257]),
    ];

    private readonly uint[] _directions;
    private readonly ulong? _key;

    /// <param name="dimension">Counted from 0.</param>
    /// <param name="key">Chooses a scrambling; null gives the plain sequence.</param>
    public SobolAxis(int dimension, ulong? key)
    {
        _directions = Directions(dimension);
        _key = key;
    }

    public static int Dimensions => Recurrences.Length + 1;

    /// <summary>The point's coordinate in [0, 1).</summary>
    public double At(long point)
    {
        uint digits = 0;
        for (var gray = point ^ (point >> 1); gray != 0; gray &= gray - 1)
        {
            digits ^= _directions[BitOperations.TrailingZeroCount(gray)];
        }

        return Math.ScaleB(_key is { } key ? Scramble(digits, key) : digits, -Bits);
    }

    /// <summary>
    /// v_k = m_k / 2^k, and for the polynomial x^s + a_1 x^(s-1) + ... + 1,
    /// v_k = a_1 v_(k-1) xor ... xor a_(s-1) v_(k-s+1) xor v_(k-s) xor v_(k-s) / 2^s. The first dimension has every m_k = 1.
    /// </summary>
    private static uint[] Directions(int dimension)
    {
        var (polynomial, m) = dimension == 0 ? (0, [.. Enumerable.Repeat(1u, Bits)]) : Recurrences[dimension - 1];
        var v = new uint[Bits];
        var s = m.Length;
        for (var k = 0; k < s; k++)
        {
            v[k] = m[k] << (Bits - 1 - k);
        }

        for (var k = s; k < Bits; k++)
        {
            v[k] = v[k - s] >> s;
            for (var j = 1; j <= s; j++)
            {
                v[k] ^= ((polynomial >> (s - j)) & 1) * v[k - j];
            }
        }

        return v;
    }

    /// <summary>Owen's scrambling, which keeps the strata: the digits above a digit decide whether it flips.</summary>
    private static uint Scramble(uint digits, ulong key)
    {
        var marked = (1UL << Bits) | digits;
        for (var bit = 0; bit < Bits; bit++)
        {
            digits ^= (uint)(RandomBits.At(key, marked >> (bit + 1)) & 1) << bit;
        }

        return digits;
    }
}
