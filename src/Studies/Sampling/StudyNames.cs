using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Sampling;

/// <summary>The names that a study declares or uses. They tell a table's header from a title, and how to spell it.</summary>
internal sealed partial class StudyNames
{
    private readonly string[] _declared;
    private readonly string[] _outputs;
    private readonly string[] _texts;
    private readonly ILookup<string, string> _spellings;

    public StudyNames(MapNode study)
    {
        _declared = [.. (study["parameters"] as MapNode)?.Entries.Select(entry => entry.Key) ?? []];
        _outputs = [.. (study["outputs"] as MapNode)?.Entries.Select(entry => entry.Key) ?? []];
        var sections = study.Entries.Where(entry => entry.Key is not ("name" or "units" or "sampling"));
        _texts = [.. sections.SelectMany(section => Texts(section.Value))];
        var used = _texts.SelectMany(text => Name().Matches(text)).Select(match => match.Value);
        _spellings = used.Union(_declared).ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Whether the study has this name, in any letter case, for something other than a result.</summary>
    public bool Has(string heading) => _spellings.Contains(heading) && !IsResult(heading);

    /// <summary>Whether it names a column that solving fills, as in a table that was made from results.</summary>
    public bool IsResult(string name) => BuiltInColumns.Find(name) is not null || _outputs.Contains(name);

    /// <summary>Whether a formula changes the name's unit, as deg(T) and 1000 * E do.</summary>
    public bool Converts(string name) => _texts
        .SelectMany(text => Conversion().Matches(text))
        .Any(match => match.Groups["name"].Value.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The heading in the study's letter case.</summary>
    public string Spell(string heading, Origin origin)
    {
        var spellings = _spellings[heading].ToList();
        if (spellings.Count == 0 || spellings.Contains(heading))
        {
            return heading;
        }

        if (spellings is [var only])
        {
            return only;
        }

        if (spellings.Intersect(_declared).ToList() is [var declared])
        {
            return declared;
        }

        throw origin.Fault($"{Hints.Quote(heading)} could mean {string.Join(" or ", spellings)}. Write it as the study does.");
    }

    private static IEnumerable<string> Texts(Node node) => node switch
    {
        ScalarNode scalar => [scalar.Text],
        MapNode map => map.Entries.SelectMany(entry => Texts(entry.Value)),
        _ => node.AsItems().SelectMany(Texts),
    };

    /// <summary>A name in deg(), or beside a factor that is more than one digit.</summary>
    [GeneratedRegex(
        @"\b(deg\(\s*|\d[\d.eE+-]{1,12}\s*\*\s*)(?<name>\p{L}\w*)|\b(?<name>\p{L}\w*)\s*[*/]\s*\d[\d.eE]",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Conversion();

    [GeneratedRegex(@"\p{L}[\p{L}\d_]*")]
    private static partial Regex Name();
}
