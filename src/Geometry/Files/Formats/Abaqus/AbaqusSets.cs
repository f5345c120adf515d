using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>
/// A deck's node sets, element sets and surfaces. They are resolved last, as they may refer to what comes later.
/// </summary>
internal sealed class AbaqusSets(Listing listing)
{
    private const int MostDepth = 100;

    private readonly OrderedDictionary<string, Instance> _instances =
        new(StringComparer.OrdinalIgnoreCase) { [""] = Instance.Model };
    private readonly OrderedDictionary<string, Definition> _sets = new(StringComparer.OrdinalIgnoreCase);

    private bool _hasNotedMissingSide;

    public Dictionary<long, ListedElement> Elements { get; } = [];

    public Instance AddInstance(Keyword heading)
    {
        var instance = Instance.Of(heading, _instances.Count);
        return _instances.TryAdd(instance.Prefix, instance)
            ? instance
            : throw heading.Place.Fault("the name is taken. Choose another.");
    }

    public string Label(long node) => $"{_instances.GetAt((int)(node / Instance.Numbers)).Key}{node % Instance.Numbers}";

    /// <summary>Reads "7" or "instance.7". An instance that is not known yet can only be named by what is left out.</summary>
    public long Number(string entry, Instance instance, FilePlace place) => entry.LastIndexOf('.') + 1 is > 0 and var start
        ? _instances.GetValueOrDefault(entry[..start], instance).Number(entry[start..], place)
        : instance.Number(entry, place);

    /// <summary>Adds a node or an element to the set that its keyword names, if it names one.</summary>
    public void Enter(string kind, Keyword keyword, Instance instance, long number)
    {
        if (keyword[kind] is { Length: > 0 } name)
        {
            Find(kind, instance, name).Members.Add(number);
        }
    }

    public void Define(Keyword keyword, Instance instance) =>
        Find(keyword.Name, instance, keyword.Required(keyword.Name == "SURFACE" ? "NAME" : keyword.Name)).Pending.Enqueue(
            (keyword, instance));

    /// <summary>A part's set is known as instance.set, and by its own name too unless the assembly uses that.</summary>
    public void Publish()
    {
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var global = _sets.Values.Where(set => set.Instance == Instance.Model).Select(set => set.Name)
            .ToHashSet(spellings.Comparer);
        foreach (var definition in _sets.Values)
        {
            var full = definition.Instance.Prefix + definition.Name;
            foreach (var name in global.Contains(definition.Name) ? [full] : new[] { definition.Name, full })
            {
                spellings.TryAdd(name, name);
                Fill(listing.Set(spellings[name]), definition);
            }
        }
    }

    private void Fill(ListedSet set, Definition definition)
    {
        if (definition.Kind == "NSET")
        {
            set.Nodes.UnionWith(Resolve(definition, 0));
        }
        else if (definition.Kind == "ELSET")
        {
            Existing(Resolve(definition, 0)).ForEach(element => element.AddTo(set));
        }
        else
        {
            foreach (var (keyword, instance) in definition.Pending)
            {
                AddSurface(set, keyword, instance);
            }
        }
    }

    private void AddSurface(ListedSet set, Keyword surface, Instance instance)
    {
        var type = surface["COMBINE"] is null ? surface["TYPE"]?.ToUpperInvariant() ?? "ELEMENT" : "";
        foreach (var line in surface.Lines.Where(line => type is "NODE" or "ELEMENT" && line.Entries.Length > 0))
        {
            var members = Members(type == "NODE" ? "NSET" : "ELSET", line.Entries[0], instance, line.Place, 0);
            if (type == "NODE")
            {
                set.Nodes.UnionWith(members);
                continue;
            }

            var label = line.Entries.ElementAtOrDefault(1) ?? "";
            foreach (var element in Existing(members))
            {
                AddSide(set, element, label, line.Place);
            }
        }
    }

    private void AddSide(ListedSet set, ListedElement element, string label, FilePlace place)
    {
        if (element.Cell?.Corners is not { } corners || SurfaceLabels.SideOf(label, element.IsShell) is not { } side)
        {
            element.AddTo(set);
        }
        else if (side < corners.Length)
        {
            set.Lines.Add([corners[side], corners[(side + 1) % corners.Length]]);
        }
        else if (!_hasNotedMissingSide)
        {
            _hasNotedMissingSide = true;
            listing.Notes.Add($"{place}: a triangle has no side {label}, so the surface leaves it out. Correct the label.");
        }
    }

    private HashSet<long> Resolve(Definition set, int depth)
    {
        while (set.Pending.TryDequeue(out var pending))
        {
            var (keyword, instance) = pending;
            if (keyword["INSTANCE"] is { } name)
            {
                instance = _instances.GetValueOrDefault(name + ".")
                    ?? throw keyword.Place.Fault($"the instance {FilePlace.Quote(name)} is not defined. Correct the name.");
            }

            if (set.Kind == "NSET" && keyword["ELSET"] is { } elements)
            {
                set.Members.UnionWith(
                    Existing(Members("ELSET", elements, instance, keyword.Place, depth)).SelectMany(element => element.Nodes));
            }

            foreach (var line in keyword.Lines)
            {
                set.Members.UnionWith(keyword.Parameters.Keys.Any(key => key.StartsWith("GEN", StringComparison.Ordinal))
                    ? Generated(set.Kind, line, instance)
                    : [.. line.Entries.SelectMany(entry => Members(set.Kind, entry, instance, line.Place, depth))]);
            }
        }

        return set.Members;
    }

    private IEnumerable<long> Generated(string kind, DataLine line, Instance instance) =>
        line.Entries is [var from, var to, .. var step]
        ? listing.InRange(
            kind == "NSET" ? listing.Nodes.Keys : Elements.Keys, instance.Number(from, line.Place),
                instance.Number(to, line.Place),
            step is [var by, ..] ? Math.Max(1, line.Place.Whole(by)) : 1, line.Place)
        : throw line.Place.Unexpected(line.Text, "the first and the last number of a range");

    private HashSet<long> Members(string kind, string entry, Instance instance, FilePlace place, int depth)
    {
        if (_sets.TryGetValue($"{kind} {instance.Prefix}{entry}", out var set) && depth < MostDepth)
        {
            listing.Spend(Resolve(set, depth + 1).Count, place);
            return [.. set.Members];
        }

        return entry[(entry.LastIndexOf('.') + 1)..].All(char.IsAsciiDigit)
            ? [Number(entry, instance, place)]
            : throw place.Fault($"the set {FilePlace.Quote(entry)} is not defined. Define it, or remove it here.");
    }

    private List<ListedElement> Existing(HashSet<long> numbers) =>
        [.. numbers.Where(Elements.ContainsKey).Select(number => Elements[number])];

    private Definition Find(string kind, Instance instance, string name)
    {
        var key = $"{kind} {instance.Prefix}{name}";
        return _sets.TryGetValue(key, out var set) ? set : _sets[key] = new Definition(kind, instance, name);
    }

    private sealed record Definition(string Kind, Instance Instance, string Name)
    {
        public HashSet<long> Members { get; } = [];

        public Queue<(Keyword Keyword, Instance Instance)> Pending { get; } = [];
    }
}
