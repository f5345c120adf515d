namespace PlateSweep.Silo.Telemetry;

/// <summary>What a variable takes.</summary>
/// <param name="Takes">The good values, in words.</param>
/// <param name="Parse">Gives null for a bad value.</param>
internal sealed record VariableRule<T>(string Takes, Func<string, T?> Parse)
    where T : class;

/// <summary>Reads variables, and keeps one warning for each that is bad. None quotes a value, which may be a secret.</summary>
internal sealed class VariableReader(Func<string, string?> environment)
{
    private readonly SortedDictionary<string, string> _warnings = new(StringComparer.Ordinal);

    public IEnumerable<string> Warnings => _warnings.Values;

    /// <summary>Null if the variable is unset or blank.</summary>
    public string? Text(string name) => environment(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>Null if the variable is unset or bad.</summary>
    /// <param name="instead">A sentence that says what happens without it.</param>
    public T? Read<T>(string name, VariableRule<T> rule, string instead)
        where T : class
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        var value = rule.Parse(text);
        if (value is null)
        {
            Warn(name, $"is ignored, as it takes {rule.Takes}. {instead}");
        }

        return value;
    }

    /// <param name="predicate">What follows the name.</param>
    public void Warn(string name, string predicate) => _warnings.TryAdd(name, $"Warning: {name} {predicate}");
}
