using System.Text.RegularExpressions;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>Reads .pgpass, whose lines are host:port:database:user:password. A star matches anything.</summary>
internal static partial class PasswordFile
{
    /// <param name="wanted">The host, port, database and user.</param>
    /// <returns>The password of the first line that matches, or null.</returns>
    public static string? Find(string path, params string[] wanted) => (File.Exists(path) ? File.ReadAllLines(path) : [])
        .Select(line => Line().Match(line))
        .Where(line => line.Success && line.Groups["field"].Captures.Zip(wanted, Matches).All(matches => matches))
        .Select(line => Unescape(line.Groups["password"].Value))
        .FirstOrDefault();

    private static bool Matches(Capture field, string wanted) => field.Value == "*" || Unescape(field.Value) == wanted;

    private static string Unescape(string field) => Escape().Replace(field, "$1");

    [GeneratedRegex(@"^(?!#)((?<field>(\\.|[^:\\])*):){4}(?<password>(\\.?|[^:\\])*)")]
    private static partial Regex Line();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
