using System.Globalization;

namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A line of a file or, in binary data, a byte. Zero stands for the whole file.</summary>
internal readonly record struct FilePlace(string File, int Number = 0, bool IsByte = false)
{
    private const int LongestQuote = 40;

    /// <summary>Text of the file for a message: in quotes, cut short if it is long, and without control characters.</summary>
    public static string Quote(string text)
    {
        var shown = string.Concat(text.Take(LongestQuote).Select(character => char.IsControl(character) ? '?' : character));
        return text.Length > LongestQuote ? $"'{shown}...'" : $"'{shown}'";
    }

    public override string ToString()
    {
        if (Number == 0)
        {
            return File;
        }

        return IsByte ? $"{File}, byte {Number}" : $"{File}:{Number}";
    }

    public GeometryException Fault(string cause) => new($"{this}: {cause}");

    public long Integer(string text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value > long.MinValue
            ? value
            : throw Unexpected(text, "a whole number");

    /// <summary>Also reads Fortran's 1.D-3 and Nastran's 1.-3.</summary>
    public double Real(string text)
    {
        var isNumber = TryParse(text, out var value) || TryParse(WithUsualExponent(text), out value);
        return isNumber && double.IsFinite(value) ? value : throw Unexpected(text, "a number");
    }

    public GeometryException Unexpected(string text, string expected)
    {
        var found = text.Length == 0 ? "nothing" : Quote(text);
        return Fault($"expected {expected}, but found {found}. Correct it, or export the mesh again.");
    }

    private static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static string WithUsualExponent(string text)
    {
        var usual = text.Replace('D', 'E').Replace('d', 'E');
        var sign = usual.LastIndexOfAny(['+', '-']);
        return sign > 0 && usual[sign - 1] is not ('E' or 'e') ? usual.Insert(sign, "E") : usual;
    }
}
