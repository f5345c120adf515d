using System.Text.RegularExpressions;

namespace PlateSweep.Studies.Documents;

/// <summary>The sentences that show the way out of a fault.</summary>
internal static partial class Hints
{
    public const string DecimalPoint = "Write numbers with a decimal point and no thousands separator, as in 1.25.";
    public const string QuotedLayup = "Put a layup in quotes, as in \"[0/90]s\".";

    private const int LongestList = 24;
    private const int LongestQuote = 80;

    /// <summary>Names the nearest of the known words if one is near, and lists them.</summary>
    public static string Choices(string given, IEnumerable<string> known, string plural)
    {
        var words = known.Distinct().ToList();
        if (words.Count == 0)
        {
            return $"There are no {plural}.";
        }

        var list = string.Join(", ", words.Take(LongestList)) + (words.Count > LongestList ? ", ..." : "");
        var nearest = words.MinBy(word => Distance(given, word)) ?? "";
        var isNear = Distance(given, nearest) <= Math.Max(given.Length, nearest.Length);
        return (isNear ? $"Did you mean '{nearest}'? " : "") + $"The {plural} are: {list}.";
    }

    public static string GivenTwice(string key, Origin first) =>
        $"the key {Quote(key)} is given twice, first at {first.Place}. Remove one.";

    /// <summary>The user's text on one line and of bounded length.</summary>
    public static string Quote(string text)
    {
        var shown = text;
        if (text.Length > LongestQuote)
        {
            var length = char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote;
            shown = text[..length] + "...";
        }

        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}'";
    }

    [GeneratedRegex(@"\d,\d")]
    public static partial Regex CommaBetweenDigits();

    /// <summary>Twice the edit distance, with a change of case as half an edit.</summary>
    private static int Distance(string given, string word)
    {
        var row = Enumerable.Range(0, word.Length + 1).Select(j => 2 * j).ToArray();
        foreach (var c in given.Take(LongestQuote))
        {
            var diagonal = row[0];
            row[0] += 2;
            for (var j = 1; j < row.Length; j++)
            {
                var replaced = diagonal + CostOfChange(c, word[j - 1]);
                var insertedOrDeleted = Math.Min(row[j], row[j - 1]) + 2;
                diagonal = row[j];
                row[j] = Math.Min(replaced, insertedOrDeleted);
            }
        }

        return row[^1];
    }

    private static int CostOfChange(char from, char to)
    {
        if (from == to)
        {
            return 0;
        }

        return char.ToLowerInvariant(from) == char.ToLowerInvariant(to) ? 1 : 2;
    }
}
