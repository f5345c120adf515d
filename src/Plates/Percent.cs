using System.Globalization;

namespace PlateSweep.Plates;

internal static class Percent
{
    private const int MostDecimals = 12;

    /// <summary>A positive share with two digits and no exponent, for a message: 0.0123 is "1.2 %".</summary>
    public static string Of(double share)
    {
        int decimals = (int)Math.Clamp(-1 - Math.Floor(Math.Log10(share)), 0, MostDecimals);
        return $"{(100 * share).ToString($"F{decimals}", CultureInfo.InvariantCulture)} %";
    }
}
