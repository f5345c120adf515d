using System.Globalization;

namespace PlateSweep.Studies.Formulas;

/// <summary>The plain signs for those that word processors and typeset papers put in their place.</summary>
internal static class Typography
{
    /// <summary>One sign for another, so that positions stay as they are.</summary>
    public static string Plain(string text) => System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain));

    /// <summary>Names a sign that a message would not show, or that looks like another; empty for any other.</summary>
    public static string Note(char sign) => sign is >= ' ' and <= '~' || char.IsLetter(sign) || char.IsSurrogate(sign)
        ? ""
        : string.Create(CultureInfo.InvariantCulture, $" The sign there is U+{(int)sign:X4}.");

    // A soft hyphen stays, and is refused: in text from a PDF it may be a minus, or nothing.
    private static char Plain(char sign) => sign switch
    {
        '−' or (>= '\u2010' and <= '\u2015') or '\uFE63' or '\u02D7' => '-',
        '×' or '·' or '⋅' or '∗' => '*',
        '\u2215' or '\u2044' => '/',
        '\u2223' or '\u2502' or '\u01C0' => '|',
        '⟨' or '\u2329' or '\u3008' or '‹' or '\u276C' or '\u276E' or '\u2770' or '\u02C2' or '\u29FC' => '<',
        '⟩' or '\u232A' or '\u3009' or '›' or '\u276D' or '\u276F' or '\u2771' or '\u02C3' or '\u29FD' => '>',
        '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' => ' ',

        // The full-width forms of East Asian keyboards.
        >= '\uFF01' and <= '\uFF5E' => (char)(sign - '\uFF01' + '!'),
        _ => sign,
    };
}
