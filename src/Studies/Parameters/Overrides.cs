using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Parameters;

/// <summary>Puts the values of --set in place of those in the file.</summary>
internal static partial class Overrides
{
    private const string Flag = "--set ";

    /// <summary>Whether the parameter has its value from --set.</summary>
    public static bool IsOverridden(Entry parameter) => parameter.Value.Origin.Place == Flag + parameter.Key;

    public static MapNode Apply(MapNode study, IReadOnlyList<KeyValuePair<string, string>> overrides)
    {
        if (overrides.Count == 0)
        {
            return study;
        }

        var entries = study["parameters"]?.AsNamed("'name: value' pairs").Entries.ToList() ?? [];
        var seen = new HashSet<string>();
        foreach (var (name, text) in overrides)
        {
            var flag = new Origin(Flag + name, "");
            var index = entries.FindIndex(entry => entry.Key == name);
            if (index < 0)
            {
                throw flag.Fault($"the study has no parameter {Hints.Quote(name)}. " +
                    Hints.Choices(name, entries.Select(entry => entry.Key), "parameters"));
            }

            if (!seen.Add(name))
            {
                throw flag.Fault("the parameter is set twice. Give several values as one list, as in [0, 45].");
            }

            entries[index] = entries[index] with { Value = ReadValue(flag, text.Trim(), entries[index].Value) };
        }

        var sections = study.Entries.Select(section =>
            section.Key == "parameters" ? section with { Value = new MapNode(section.Value.Origin, entries) } : section);
        return new MapNode(study.Origin, [.. sections]);
    }

    /// <summary>A shell takes the quotes off a layup, which YAML would then read as a list.</summary>
    private static Node ReadValue(Origin flag, string text, Node replaced)
    {
        var mayBeBareLayup = text.StartsWith('[') && !text.AsSpan().ContainsAny('"', '\'') && !ListOfLayups().IsMatch(text);
        var isLayup = mayBeBareLayup && replaced.AsItems().Any(item => item is ScalarNode { Text: ['[', ..] });
        return isLayup ? new ScalarNode(flag, text, isPlain: false) : DocumentReader.ReadValue(flag.Place, text);
    }

    [GeneratedRegex(@"^\[\s*\[(?>.*?,\s*\[).*\]$")]
    private static partial Regex ListOfLayups();
}
