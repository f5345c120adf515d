using System.Globalization;
using System.Text.RegularExpressions;

namespace PlateSweep.Silo.Telemetry;

/// <summary>The types of value in OpenTelemetry's specification. Each rule gives its value as the SDK spells it.</summary>
internal static partial class VariableRules
{
    public static readonly VariableRule<string> Boolean = OneOf("true", "false");

    public static readonly VariableRule<string> AnyText = new("text", text => text);

    public static readonly VariableRule<string> Interval = Integer(least: 1, unit: " of milliseconds");

    /// <summary>Zero means no limit, where the SDK would give up at once or throw.</summary>
    public static readonly VariableRule<string> Timeout = new(
        "a whole number of milliseconds, or 0 for no limit",
        text => Integer(least: 0).Parse(text) switch
        {
            "0" => $"{int.MaxValue}",
            var milliseconds => milliseconds,
        });

    public static readonly VariableRule<string> Ratio = new(
        "a number from 0 to 1",
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var ratio) && ratio is >= 0 and <= 1
            ? text
            : null);

    public static readonly VariableRule<Uri> Url = new(
        "a URL that starts with http:// or https://",
        text => Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url : null);

    public static readonly VariableRule<string> Attributes = new(
        "name=value,name=value, with a comma in a value written as %2C and a percent sign as %25",
        text => Pairs(text) is null || StrayPercent().IsMatch(text) ? null : text);

    public static readonly VariableRule<List<(string Name, string Value)>> Headers = new(
        "name=value,name=value, with the names of HTTP request headers, values in ASCII, and a comma in one written as %2C",
        text => Pairs(text) is { } headers && headers.TrueForAll(CanBeSent) ? headers : null);

    public static VariableRule<string> Integer(int least, int most = int.MaxValue, string unit = "") => new(
        $"a whole number{unit} from {least} to {most}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? $"{number}"
            : null);

    public static VariableRule<string> OneOf(params string[] words) => new(
        words is [var only] ? only : $"{string.Join(", ", words[..^1])} or {words[^1]}",
        text => Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)));

    public static VariableRule<string> ListOf(params string[] words) => new(
        $"a list of {OneOf(words).Takes}",
        text => Items(text).All(item => OneOf(words).Parse(item) is not null) ? text : null);

    public static string[] Items(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <returns>Null if an item lacks its name or its equals sign.</returns>
    private static List<(string Name, string Value)>? Pairs(string text)
    {
        var items = Items(text).Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries)).ToList();
        return items.TrueForAll(item => item is [not "", _])
            ? [.. items.Select(item => (Uri.UnescapeDataString(item[0]), Uri.UnescapeDataString(item[1])))]
            : null;
    }

    private static bool CanBeSent((string Name, string Value) header)
    {
        using var request = new HttpRequestMessage();
        var isAccepted = OtlpTarget.IsUserAgent(header.Name)
            ? request.Headers.UserAgent.TryParseAdd(header.Value)
            : request.Headers.TryAddWithoutValidation(header.Name, header.Value);
        return isAccepted && header.Value.All(letter => letter is >= ' ' and <= '~');
    }

    [GeneratedRegex("%(?![0-9A-Fa-f]{2})")]
    private static partial Regex StrayPercent();
}
