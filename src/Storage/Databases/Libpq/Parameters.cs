namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>The value of each keyword: from the text, or else from its service, or else from a variable.</summary>
/// <remarks>An empty value counts as unset. Whatever is wrong throws a <see cref="FormatException"/>.</remarks>
internal sealed class Parameters
{
    private readonly Dictionary<string, (string Value, string? Source)> _values = [];

    public Parameters(string text, Func<string, string?> environment)
    {
        string? Variable(string name) => environment(name) is { Length: > 0 } value ? value : null;

        Files = new UserFiles(Variable);
        foreach (var (key, value) in Enumerable.Reverse(ConnectionText.Read(text)))
        {
            Offer(key, value, source: null);
        }

        Offer("service", Variable("PGSERVICE"), "PGSERVICE");
        if (this["service"] is { } service)
        {
            OfferService(service);
        }

        foreach (var (key, variable) in Keywords.Variables)
        {
            Offer(key, variable is null ? null : Variable(variable), variable);
        }

        Offer("sslmode", Variable("PGREQUIRESSL") is ['1', ..] ? "require" : null, "PGREQUIRESSL");
    }

    public UserFiles Files { get; }

    public string? this[string key] => _values.TryGetValue(key, out var entry) ? entry.Value : null;

    /// <summary>The items of a value with commas, of which some may be empty.</summary>
    public string[] List(string key) => this[key]?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    /// <summary>The value, which must be one of the words, or null if it is unset.</summary>
    public string? Word(string key, params string[] words) => this[key] is not { } word || words.Contains(word)
        ? this[key]
        : throw Refusal(key, $"must be {string.Join(", ", words[..^1])} or {words[^1]}");

    public int? Integer(string key) => this[key] switch
    {
        null => null,
        var text => int.TryParse(text, out var number) ? number : throw Refusal(key, "must be a whole number"),
    };

    /// <summary>Reads a value, or one of its items, as a whole number from 1.</summary>
    public int Count(string key, string text, int most) => int.TryParse(text, out var number) && number >= 1 && number <= most
        ? number
        : throw Refusal(key, $"must be a whole number from 1 to {most}");

    /// <summary>Names the keyword and where it was set, but not the value, which may be part of a password.</summary>
    public FormatException Refusal(string key, string cause) =>
        new(_values.GetValueOrDefault(key).Source is { } source ? $"{key}, which {source} sets, {cause}" : $"{key} {cause}");

    private void OfferService(string service)
    {
        foreach (var path in Files.Services)
        {
            if (ServiceFile.Read(path, service) is { } pairs)
            {
                pairs.ForEach(pair => Offer(pair.Key, pair.Value, path));
                return;
            }
        }

        throw Refusal("service", $"names no section of {string.Join(" or ", Files.Services)}");
    }

    private void Offer(string key, string? value, string? source)
    {
        if (string.IsNullOrEmpty(value) || !_values.TryAdd(key, (value, source)))
        {
            return;
        }

        if (value.Contains('\0'))
        {
            throw Refusal(key, "must not hold the character zero");
        }

        // Messages, ours and the server's, quote the other values.
        var holdsPassword = Secrets.AreNamedIn(value) || (key is "dbname" && value.Contains("://", StringComparison.Ordinal));
        if (holdsPassword && key is not ("password" or "sslpassword"))
        {
            throw Refusal(key, "has other parameters in its value. Put a space between pairs, and write an empty value as ''");
        }
    }
}
