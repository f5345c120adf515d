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
        var parameters = new Dictionary<string, string>();
        foreach (var part in parts.Skip(1))
        {
            var pair = part.Split('=', 2);
            parameters.TryAdd(Normal(pair[0]), pair is [_, var value] ? value.Trim() : "");
        }

        return new Keyword(Normal(parts[0]), parameters, place);
    }
}
