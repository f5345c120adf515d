using System.Globalization;
using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Formulas;

/// <summary>Tells the notation for several plies, such as 45/-45, from the arithmetic that it also is.</summary>
internal static partial class AngleNotation
{
    private const string Number = @"[0-9]+(?:\.[0-9]*)?";

    /// <summary>The warning for a text that is used as one ply's angle; null if it is plainly one.</summary>
    public static string? Warning(string text, Origin origin)
    {
        var bare = string.Concat(Cursor.Plain(text).Where(sign => !char.IsWhiteSpace(sign))).TrimStart('(').TrimEnd(')');
        var isSeveral = DoubleSign().IsMatch(bare) || OppositeAngles().IsMatch(bare) || IsSequence(bare);
        return isSeveral
            ? origin.Describe(
                $"{Hints.Quote(text)} is worked out as arithmetic, and gives one angle. For a woven ply give the angle of its " +
                "warp alone, as in 45. For several plies list each, or write a layup such as \"[45/-45]\".")
            : null;
    }

    /// <summary>45/-45 and 0/90 are plies, but 90/4 and 360/15 are quotients.</summary>
    private static bool IsSequence(string text)
    {
        if (!NumbersWithSlashes().IsMatch(text))
        {
            return false;
        }

        var angles = Array.ConvertAll(text.Split('/'), part => double.Parse(part, CultureInfo.InvariantCulture));
        var hasSignedDivisor = text.Contains("/-", StringComparison.Ordinal) || text.Contains("/+", StringComparison.Ordinal);
        var areUsual = angles.All(angle => Math.Abs(angle) <= 135 && (angle % 5 == 0 || angle % 22.5 == 0));
        return hasSignedDivisor || angles[0] == 0 || (areUsual && angles.Skip(1).All(angle => angle >= 15));
    }

    [GeneratedRegex(@"^(?:\+-|-\+)")]
    private static partial Regex DoubleSign();

    /// <summary>As in T/-T, +45-45 and 0-90.</summary>
    [GeneratedRegex(@"^(?:\+?([\w.]+)/?-\1|-([\w.]+)(?:/\+?|\+)\2|0-90|90-0)$")]
    private static partial Regex OppositeAngles();

    [GeneratedRegex($"^[-+]?{Number}(?:/[-+]?{Number})+$")]
    private static partial Regex NumbersWithSlashes();
}
