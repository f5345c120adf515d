using System.Text.RegularExpressions;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>Finds what may be a password in a text, which need not be well formed.</summary>
internal static partial class Secrets
{
    private const string Blank = "***";

    public static string Redact(string text)
    {
        var afterKeyword = AfterKeyword().Match(text);
        var inUrl = InUrl().Match(text);
        if (!afterKeyword.Success)
        {
            return InUrl().Replace(text, Blank);
        }

        // The two may overlap, and either may be the true one.
        return text[..(inUrl.Success ? Math.Min(inUrl.Index, afterKeyword.Index) : afterKeyword.Index)] + Blank;
    }

    /// <summary>Whether a password is given by its keyword somewhere in the text.</summary>
    public static bool AreNamedIn(string text) => AfterKeyword().IsMatch(text);

    [GeneratedRegex(@"(?<=(password|pwd|client_secret|scram_\w+_key)\s*=).+", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex AfterKeyword();

    [GeneratedRegex("(?<=:)(?!//).+(?=@)", RegexOptions.Singleline)]
    private static partial Regex InUrl();
}
