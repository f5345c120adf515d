namespace PlateSweep.Studies.Formulas;

/// <summary>A reading position in a formula or a layup. Spaces between words and signs are skipped.</summary>
internal sealed class Cursor(string text)
{
    /// <summary>The text in plain signs.</summary>
    public string Text { get; } = Plain(text);

    public int Position { get; set; }

    /// <summary>The next character that is no space, or NUL at the end.</summary>
    public char Next => AtEnd ? '\0' : Text[Position];

    public bool AtEnd
    {
        get
        {
            SkipWhile(char.IsWhiteSpace);
            return Position == Text.Length;
        }
    }

    /// <summary>Names the next sign if a message would not show it, or if it may look like another.</summary>
    public string Note => Next is (>= ' ' and <= '~') or (>= '\uD800' and <= '\uDFFF') || char.IsLetter(Next)
        ? ""
        : $" The sign there is U+{(int)Next:X4}.";

    public static bool StartsName(char c) => char.IsLetter(c);

    public static bool ContinuesName(char c) => char.IsLetter(c) || char.IsAsciiDigit(c) || c == '_';

    public static bool IsName(string word) => word.Length > 0 && StartsName(word[0]) && word.All(ContinuesName);

    /// <summary>A typeset text in plain signs, one for one, so that positions stay as they are.</summary>
    public static string Plain(string typeset) => string.Concat(typeset.Select(Plain));

    /// <summary>Takes the first of these signs or whole words that comes next.</summary>
    public string? Take(params ReadOnlySpan<string> choices)
    {
        foreach (var choice in choices)
        {
            if (ComesNext(choice))
            {
                Position += choice.Length;
                return choice;
            }
        }

        return null;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        var start = Position;
        SkipWhile(belongs);
        return Text[start..Position];
    }

    /// <summary>Takes the text up to a quote, with its signs as they were written.</summary>
    public string TakeQuoted(char quote)
    {
        var start = Position;
        SkipWhile(c => c != quote);
        return text[start..Position];
    }

    /// <summary>Takes digits with an optional point and exponent.</summary>
    public string TakeNumber()
    {
        var start = Position;
        SkipWhile(c => char.IsAsciiDigit(c) || c == '.');
        if (Text.AsSpan(Position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            Position += 2;
            SkipWhile(char.IsAsciiDigit);
        }

        return Text[start..Position];
    }

    /// <summary>A word comes next only if it is not the start of a longer name.</summary>
    private bool ComesNext(string choice)
    {
        if (AtEnd || !Text.AsSpan(Position).StartsWith(choice))
        {
            return false;
        }

        var end = Position + choice.Length;
        return !StartsName(choice[0]) || end == Text.Length || !ContinuesName(Text[end]);
    }

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (Position < Text.Length && belongs(Text[Position]))
        {
            Position++;
        }
    }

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
