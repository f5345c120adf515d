namespace PlateSweep.Studies.Documents;

/// <summary>A value in a study file, with its place.</summary>
internal abstract class Node(Origin origin)
{
    private const int MostNames = 2000;
    private const int MostFaults = 10;

    public Origin Origin { get; } = origin;

    public StudyException Fault(string cause) => Origin.Fault(cause);

    /// <summary>The text of a single value; <paramref name="expected"/> says what belongs here, as in "a number".</summary>
    public string AsText(string expected) =>
        this is ScalarNode { IsEmpty: false } scalar ? scalar.Text : throw Mismatch(expected);

    /// <summary>The items of a list. No value is an empty list, and any other value a list of one.</summary>
    public IReadOnlyList<Node> AsItems() => this switch
    {
        ListNode list => list.Items,
        ScalarNode { IsEmpty: true } => [],
        _ => [this],
    };

    /// <summary>A mapping whose keys the user chooses.</summary>
    public MapNode AsNamed(string expected) => Mapping(expected) is { Entries.Count: <= MostNames } map
        ? map
        : throw Fault($"this has more than {MostNames} names, which is the limit. Use fewer.");

    /// <summary>A mapping that has no other keys than these, in any letter case. The result spells them as given here.</summary>
    public MapNode AsMap(params string[] keys)
    {
        var expected = keys.Length == 0 ? "{}" : $"'key: value' pairs with the keys {string.Join(", ", keys)}";
        var entries = Mapping(expected).Entries.Select(entry => Spelling.Respell(entry, keys)).ToList();
        var faults = new List<string>();
        foreach (var entry in entries)
        {
            if (faults.Count < MostFaults && FaultOfKey(entry, entries, keys) is { } cause)
            {
                var place = entry.KeyOrigin with { Key = Origin.Key };
                faults.Add(place.Describe(cause));
            }
        }

        return faults.Count == 0 ? new MapNode(Origin, entries) : throw new StudyException(string.Join('\n', faults));
    }

    public StudyException Mismatch(string expected)
    {
        var found = this switch
        {
            ScalarNode { IsEmpty: false } scalar => Hints.Quote(scalar.Text),
            ListNode list => $"a list of {list.Items.Count}",
            MapNode => "a mapping",
            _ => "nothing",
        };
        var hint = this is ListNode { MayHoldDecimalCommas: true } ? " " + Hints.DecimalPoint : "";
        return Fault($"found {found}. Write {expected} here.{hint}");
    }

    /// <summary>Null if the key is known and is given here for the first time.</summary>
    private static string? FaultOfKey(Entry entry, List<Entry> entries, string[] keys)
    {
        if (!keys.Contains(entry.Key))
        {
            return $"unknown key {Hints.Quote(entry.Key)}. {Hints.Choices(entry.Key, keys, "keys here")}";
        }

        var first = entries.First(other => other.Key == entry.Key);
        return ReferenceEquals(first, entry) ? null : Hints.GivenTwice(entry.Key, first.KeyOrigin);
    }

    private MapNode Mapping(string expected) => this switch
    {
        MapNode map => map,
        ScalarNode { IsEmpty: true } => new MapNode(Origin, []),
        _ => throw Mismatch(expected),
    };
}

internal sealed class ScalarNode(Origin origin, string text, bool isPlain) : Node(origin)
{
    public string Text { get; } = text;

    /// <summary>Whether it was written without quotes.</summary>
    public bool IsPlain { get; } = isPlain;

    public bool IsEmpty => Text.Length == 0 || (IsPlain && Text is "~" or "null");
}

internal sealed class ListNode(Origin origin, IReadOnlyList<Node> items, bool mayHoldDecimalCommas) : Node(origin)
{
    public IReadOnlyList<Node> Items { get; } = items;

    /// <summary>Whether only some of its commas stand tight between digits, as in [1,5, 2,5].</summary>
    public bool MayHoldDecimalCommas { get; } = mayHoldDecimalCommas;
}

internal sealed record Entry(string Key, Origin KeyOrigin, Node Value);

internal sealed class MapNode(Origin origin, IReadOnlyList<Entry> entries) : Node(origin)
{
    public IReadOnlyList<Entry> Entries { get; } = entries;

    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key == key)?.Value;

    public Node Required(string key) => this[key] ?? throw Fault($"'{key}' is missing. Add it.");

    /// <summary>The one entry that has one of these keys.</summary>
    public Entry OneOf(params string[] keys) => Entries.Where(entry => keys.Contains(entry.Key)).ToList() switch
    {
        [] => throw Fault($"one of these keys is needed: {string.Join(", ", keys)}. Add it."),
        [var only] => only,
        [var first, var second, ..] => throw Clash(second, first.Key),
    };

    /// <summary>Refuses any of the other keys if <paramref name="key"/> is given.</summary>
    public void Excludes(string key, params string[] others)
    {
        if (this[key] is not null && Entries.FirstOrDefault(entry => others.Contains(entry.Key)) is { } other)
        {
            throw Clash(other, key);
        }
    }

    private static StudyException Clash(Entry entry, string key) =>
        entry.KeyOrigin.Fault($"'{entry.Key}' does not go with '{key}'. Keep one of them.");
}
