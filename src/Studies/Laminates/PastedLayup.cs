using System.Globalization;
using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Laminates;

/// <summary>Cleans a layup that was pasted from a paper, and finds the typeset marks that have no plain form.</summary>
internal static partial class PastedLayup
{
    private const string WriteOut = "Write all the plies out, as in [0/90/0] for [0/90]s with half of the 90.";

    public static string Plain(string text)
    {
        var plain = MathLetter().Replace(Cursor.Plain(text), letter => $"{Upright(char.ConvertToUtf32(letter.Value, 0))}");
        plain = DegreeSign().Replace(plain, "°");
        plain = TypesetSuffix().Replace(plain, "$1");
        return plain.Replace("ₙ", "_n ", StringComparison.Ordinal).Trim().Trim('“', '”', '‘', '’', '„');
    }

    /// <summary>Why a layup cannot be read as its author meant it; null if nothing shows.</summary>
    public static string? Objection(string text)
    {
        if (Overbar().IsMatch(text))
        {
            return $"has an overbar, the mark of a middle ply that is not mirrored. {WriteOut}";
        }

        if (HalfPly().IsMatch(text))
        {
            return $"has a half-ply mark. {WriteOut}";
        }

        return Garbled().IsMatch(text)
            ? "has a sign that was garbled by a change of encoding. Type it again, with +- for ±."
            : null;
    }

    /// <summary>Pasting sets a subscript on the line, which turns [0₂/90₂] into [02/902]. Null for a likely angle.</summary>
    public static string? LostSubscript(string angle)
    {
        if (angle.Length <= 1 || !angle.All(char.IsAsciiDigit))
        {
            return null;
        }

        var value = double.Parse(angle, CultureInfo.InvariantCulture);
        var hasLeadingZero = angle[0] == '0' && value > 0;
        var isOddlyLarge = value > 360 || (value > 180 && value % 5 != 0);
        return hasLeadingZero || isOddlyLarge
            ? $"has the angle {Hints.Quote(angle)}, which looks like one with a subscript. " +
                "Write repeats as in 90_2, or put an angle that is meant in braces."
            : null;
    }

    /// <summary>Unicode's mathematical alphabets follow each other, each from A to Z and then from a to z.</summary>
    private static char Upright(int code)
    {
        var place = (code - 0x1D400) % 52;
        return (char)(place < 26 ? 'A' + place : 'a' + place - 26);
    }

    [GeneratedRegex(@"\uD835[\uDC00-\uDEA3]")]
    private static partial Regex MathLetter();

    [GeneratedRegex("[º˚∘◦ᵒ⁰]")]
    private static partial Regex DegreeSign();

    [GeneratedRegex(@"(?<=[])])_\{([0-9]+(?:s|S|as|T))\}")]
    private static partial Regex TypesetSuffix();

    [GeneratedRegex(@"[\u0304\u0305\u00AF\u02C9\u203E]|\\(overline|bar)")]
    private static partial Regex Overbar();

    [GeneratedRegex(@"½|₁/₂|₀\.₅|_\{?(1/2|0?\.5)(?![0-9.])\}?\s*[]/,)]|\\\s*\]")]
    private static partial Regex HalfPly();

    [GeneratedRegex(@"\uFFFD|Â[±°]|â[ˆŸ‚€]")]
    private static partial Regex Garbled();
}
