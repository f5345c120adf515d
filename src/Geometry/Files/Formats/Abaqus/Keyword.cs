using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>A keyword with its data lines. Its name and those of its parameters are in capitals, without blanks.</summary>
internal sealed record Keyword(string Name, Dictionary<string, string> Parameters, FilePlace Place)
{
    public List<DataLine> Lines { get; } = [];

    public string? this[string parameter] => Parameters.GetValueOrDefault(parameter);

    public string Required(string parameter) =>
        this[parameter] is { Length: > 0 } value ? value : throw Place.Fault($"*{Name} needs {parameter}=. Add it.");

    public static Keyword Parse(string text, FilePlace place)
    {
        static string Normal(string name) => string.Concat(Scanner.Words(name)).ToUpperInvariant();

        var parts = DataLine.Split(text[1..]);
        var parameters = parts.Skip(1).Select(part => part.Split('=', 2)).DistinctBy(pair => Normal(pair[0]))
            .ToDictionary(pair => Normal(pair[0]), pair => pair is [_, var value] ? value.Trim() : "");
        return new Keyword(Normal(parts[0]), parameters, place);
    }
}

internal readonly record struct DataLine(string Text, FilePlace Place)
{
    /// <summary>The fields that are not blank.</summary>
    public string[] Entries => Array.FindAll(Split(Text), entry => entry.Length > 0);

    /// <summary>Splits at the commas outside quotes, and drops the quotes.</summary>
    public static string[] Split(string text) =>
    [
        .. string.Concat(text.Split('"').Select((part, index) => index % 2 == 0 ? part.Replace(',', '\n') : part))
            .Split('\n', StringSplitOptions.TrimEntries),
    ];

    /// <summary>A blank or missing field is zero.</summary>
    public double Real(int field) =>
        Text.Split(',', field + 2).ElementAtOrDefault(field)?.Trim() is { Length: > 0 } text ? Place.Real(text) : 0;

    public Position Coordinates(int first) => new(Real(first), Real(first + 1), Real(first + 2));
}
