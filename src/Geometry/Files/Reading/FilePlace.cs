using System.Globalization;

namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A line of a file or, in binary data, a byte. Zero stands for the whole file.</summary>
internal readonly record struct FilePlace(string File, int Number = 0, bool IsByte = false)
{
    private const int LongestQuote = 40;

    public static string Quote(string text) =>
        "'" + string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? '?' : c))
        + (text.Length > LongestQuote ? "...'" : "'");

    public override string ToString() => Number == 0 ? File : IsByte ? $"{File}, byte {Number}" : $"{File}:{Number}";

    public GeometryException Fault(string cause) => new($"{this}: {cause}");

    public long Whole(string text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value > long.MinValue
            ? value
            : throw Unexpected(text, "a whole number");

    /// <summary>Also reads Fortran's 1.D-3 and Nastran's 1.-3.</summary>
    public double Real(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            var usual = text.Replace('D', 'E').Replace('d', 'E');
            if (usual.LastIndexOfAny(['+', '-']) is > 0 and var sign && usual[sign - 1] is not ('E' or 'e'))
            {
                usual = usual.Insert(sign, "E");
            }

            value = double.TryParse(usual, NumberStyles.Float, CultureInfo.InvariantCulture, out value) ? value : double.NaN;
        }

        return double.IsFinite(value) ? value : throw Unexpected(text, "a number");
    }

    public GeometryException Unexpected(string text, string expected) => Fault(
        $"expected {expected}, but found {(text.Length == 0 ? "nothing" : Quote(text))}. Correct it, or export the mesh again.");
}
