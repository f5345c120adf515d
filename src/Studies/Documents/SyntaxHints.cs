using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace PlateSweep.Studies.Documents;

/// <summary>Explains the slips that YAML invites.</summary>
internal static partial class SyntaxHints
{
    /// <summary>Where a fault of the scanner lies, and the way out.</summary>
    public static (Mark Place, string Hint) For(string text, Mark start, Mark end, string cause)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var mark = end.Line > start.Line && cause.Contains("did not find expected key", StringComparison.Ordinal) ? end : start;
        if (cause.Contains("tab", StringComparison.Ordinal) && Array.FindIndex(lines, IsTabIndented) is >= 0 and var first)
        {
            // The scanner places this fault at the start of the enclosing mapping.
            mark = new Mark(0, first + 1, 1);
        }

        if (Array.FindLastIndex(lines, line => line.Trim().Length > 0) is >= 0 and var last && mark.Line > last + 1)
        {
            // What is left open is noticed only after the last line.
            mark = new Mark(0, last + 1, lines[last].Length);
        }

        return (mark, HintAt(lines, (int)mark.Line));
    }

    /// <param name="number">Of the faulty line, counted from 1.</param>
    private static string HintAt(string[] lines, int number) => (lines.ElementAtOrDefault(number - 1) ?? "") switch
    {
        var line when UnquotedLayup().IsMatch(line) => Hints.QuotedLayup,
        var line when IsTabIndented(line) => "Indent with spaces, not tabs.",
        ['`', '`', '`', ..] => "Remove the ``` lines, which belong to Markdown.",
        _ when lines.Take(number).Any(IsSlashComment) => "Start each comment with #, not with a slash.",
        var line when line.AsSpan().ContainsAny("“”‘’„") => "Use straight quotes.",
        var line when AnchorInBraces().IsMatch(line) => "A value marked with & cannot stand in { }. Write a key to a line.",
        _ => "Check the indentation, brackets and quotes here and on the line before.",
    };

    private static bool IsTabIndented(string line) => line.TrimStart(' ').StartsWith('\t');

    private static bool IsSlashComment(string line) => line.TrimStart() is ['/', '/' or '*', ..];

    [GeneratedRegex("""(?i:layup):\s*\[|^[^"']*\][_\d₀-₉]*(s|as|S|T|[\d₀-₉])\b""")]
    private static partial Regex UnquotedLayup();

    /// <summary>This is valid YAML, but the scanner fails at the key that follows.</summary>
    [GeneratedRegex(@": &\w+ [^[{,&]+,")]
    private static partial Regex AnchorInBraces();
}
