using System.Text.RegularExpressions;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>Splits a URL, or a string of key=value pairs, into keywords and values.</summary>
/// <remarks>In a text that is wrong, any part may be the password. So no error quotes a text that may hold one.</remarks>
internal static partial class ConnectionText
{
    private const string HostAndPort = @"(?<host>\[[\w:.%-]+\]|[\w.%~+-]*)(?<port>(:\d*)?)";

    /// <exception cref="FormatException">The text has neither form, or a keyword that libpq does not know.</exception>
    public static List<(string Key, string Value)> Read(string text)
    {
        var scheme = Scheme().Match(text);
        var (parts, options) = scheme.Success ? ReadUrl(text[scheme.Length..].TrimEnd()) : ([], ReadPairs(text));
        foreach (var (index, option) in options.Select(Modernize).Index())
        {
            if (!Keywords.Variables.ContainsKey(option.Key))
            {
                var name = Secrets.Redact(text) == text ? $"'{option.Key}'" : $"its option number {index + 1}";
                throw new FormatException($"{name} is unknown. Use libpq's parameters, such as sslmode, or pool_size");
            }

            parts.Add(option);
        }

        return parts;
    }

    private static (List<(string Key, string Value)> Parts, List<(string Key, string Value)> Options) ReadUrl(string text)
    {
        // A password may hold a raw '@', '/' or '?', and an option's value a raw '@'. So the user's part ends at the
        // first '@' after which the rest reads as hosts, a database and options.
        var readings = Enumerable.Range(0, text.Length + 1).Where(start => start == 0 || text[start - 1] == '@')
            .Select(start => (Login: Login().Match(text[..start]), Place: Place().Match(text[start..])))
            .Where(reading => reading.Login.Success && reading.Place.Success)
            .OrderBy(reading => !PlausibleOptions().IsMatch(reading.Place.Groups["options"].Value))
            .ToList();
        var (login, place) = readings.Count > 0 ? readings[0] : throw WrongForm();
        (string Key, string Value)[] parts =
        [
            ("user", login.Groups["user"].Value),
            ("password", login.Groups["password"].Value),
            ("host", string.Join(',', place.Groups["host"].Captures)),
            ("port", string.Join(',', place.Groups["port"].Captures.Select(port => port.Value.TrimStart(':')))),
            ("dbname", place.Groups["dbname"].Value),
        ];
        var options = place.Groups["options"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(option => option.Split('=', 2) is [var key, var value] ? (key, value) : throw WrongForm());
        return ([.. parts.Select(Unescape)], [.. options.Select(Unescape)]);
    }

    private static (string Key, string Value) Unescape((string Key, string Value) pair) =>
        (pair.Key, Uri.UnescapeDataString(pair.Value));

    private static List<(string Key, string Value)> ReadPairs(string text)
    {
        var match = Pairs().Match(text);
        var keys = match.Success ? match.Groups["key"].Captures : throw WrongForm();
        return [.. keys.Zip(match.Groups["value"].Captures, (key, value) => (key.Value, Escape().Replace(value.Value, "$1")))];
    }

    /// <summary>Translates the two older ways to ask for TLS, which libpq still takes.</summary>
    private static (string Key, string Value) Modernize((string Key, string Value) option) => option switch
    {
        ("ssl", "true") or ("requiressl", ['1', ..]) => ("sslmode", "require"),
        ("requiressl", _) => ("sslmode", "prefer"),
        _ => option,
    };

    private static FormatException WrongForm() => new(
        "it must have the form postgresql://user:password@host:port/database?option=value, or host=... dbname=... user=...");

    [GeneratedRegex(@"^\s*postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    [GeneratedRegex("^((?<user>[^:/?]*)(:(?<password>.*))?@)?$")]
    private static partial Regex Login();

    [GeneratedRegex($@"^{HostAndPort}(,{HostAndPort})*(/(?<dbname>[^@?]*))?(\?(?<options>.*))?$")]
    private static partial Regex Place();

    [GeneratedRegex("^&*($|[a-z_]{3,}=)")]
    private static partial Regex PlausibleOptions();

    [GeneratedRegex("""
        ^(?>\s*(?<key>[a-z_]+)\s*=(?>\s*)('(?<value>(\\.|[^'\\])*)'|(?!')(?<value>(\\.?|[^\s\\])*)))+\s*$
        """, RegexOptions.Singleline)]
    private static partial Regex Pairs();

    [GeneratedRegex(@"\\(.?)", RegexOptions.Singleline)]
    private static partial Regex Escape();
}
