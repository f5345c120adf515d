using System.Text.RegularExpressions;

namespace PlateSweep.Studies.Documents;

/// <summary>
/// Lets YAML read a layup such as [0/90]s without quotes. No list is followed by a letter or a digit, so there the brackets
/// and commas are swapped for noncharacters while the text is scanned. Places stay as they are, and a swap inside quotes or
/// a comment does no harm.
/// </summary>
internal static partial class BareLayups
{
    private const string Signs = "[]{},";
    private const char FirstMask = '\uFDD0';
    private const char LastMask = '\uFDD4';

    public static string Mask(string text, int deepestNesting)
    {
        char[]? masked = null;
        var open = new Stack<int>();
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is '\n' or '\r' or '"' or '\'' or '#' or ':' || open.Count > deepestNesting)
            {
                open.Clear();
            }
            else if (text[i] == '[')
            {
                open.Push(i);
            }
            else if (text[i] == ']' && open.TryPop(out var start) && Suffix().Match(text, i + 1) is { Success: true } suffix)
            {
                masked ??= text.ToCharArray();
                for (var sign = 0; sign < Signs.Length; sign++)
                {
                    masked.AsSpan(start..(i + 1 + suffix.Length)).Replace(Signs[sign], (char)(FirstMask + sign));
                }
            }
        }

        return masked is null ? text : new string(masked);
    }

    public static string Unmask(string value) => value.AsSpan().ContainsAnyInRange(FirstMask, LastMask)
        ? string.Concat(value.Select(c => c is >= FirstMask and <= LastMask ? Signs[c - FirstMask] : c))
        : value;

    [GeneratedRegex("""\G *(_\{[^][{}:#"'\r\n]*\}|[\p{L}\p{N}\p{Cs}_])""")]
    private static partial Regex Suffix();
}
