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

        var line = lines.ElementAtOrDefault((int)mark.Line - 1) ?? "";
        return (mark, UnquotedLayup().IsMatch(line) ? Hints.QuotedLayup
            : IsTabIndented(line) ? "Indent with spaces, not tabs."
            : line.StartsWith("```", StringComparison.Ordinal) ? "Remove the ``` lines, which belong to Markdown."
            : lines.Take((int)mark.Line).Any(IsSlashComment) ? "Start each comment with #, not with a slash."
            : line.AsSpan().ContainsAny("“”‘’„") ? "Use straight quotes."
            : AnchorInBraces().IsMatch(line) ? "A value marked with & cannot stand in { }. Write a key to a line."
            : "Check the indentation, brackets and quotes here and on the line before.");
    }

    private static bool IsTabIndented(string line) => line.TrimStart(' ').StartsWith('\t');

    private static bool IsSlashComment(string line) => line.TrimStart() is ['/', '/' or '*', ..];

    [GeneratedRegex("""(?i:layup):\s*\[|^[^"']*\][_\d₀-₉]*(s|as|S|T|[\d₀-₉])\b""")]
    private static partial Regex UnquotedLayup();

    /// <summary>This is valid YAML, but the scanner fails at the key that follows.</summary>
    [GeneratedRegex(@": &\w+ [^[{,&]+,")]
    private static partial Regex AnchorInBraces();
}
