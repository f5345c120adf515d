using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>
/// A deck's node sets, element sets and surfaces. They are resolved last, as they may refer to what comes later.
/// </summary>
internal sealed class AbaqusSets(RawMesh rawMesh)
{
    private const int MostDepth = 100;

    private readonly OrderedDictionary<string, Instance> _instances =
        new(StringComparer.OrdinalIgnoreCase) { [""] = Instance.Model };
    private readonly OrderedDictionary<string, Definition> _sets = new(StringComparer.OrdinalIgnoreCase);

    private bool _hasNotedMissingSide;

    public Dictionary<long, RawElement> Elements { get; } = [];

    public Instance AddInstance(Keyword heading)
    {
        var instance = Instance.Of(heading, _instances.Count);
        if (!_instances.TryAdd(instance.Prefix, instance))
        {
            throw heading.Place.Fault("the name is taken. Choose another.");
        }

        return instance;
    }

    public string Label(long node) => $"{_instances.GetAt((int)(node / Instance.NumbersEach)).Key}{node % Instance.NumbersEach}";

    /// <summary>
    /// Reads "7" or "instance.7". Only elements that are left out can name an instance that is not known yet, so the current one
    /// may stand in for it.
    /// </summary>
    public long Number(string entry, Instance instance, FilePlace place)
    {
        var prefixLength = entry.LastIndexOf('.') + 1;
        var owner = prefixLength > 0 ? _instances.GetValueOrDefault(entry[..prefixLength], instance) : instance;
        return owner.Number(entry[prefixLength..], place);
    }

    /// <summary>Adds a node or an element to the set that its keyword names, if it names one.</summary>
    public void AddToNamedSet(string kind, Keyword keyword, Instance instance, long number)
    {
        if (keyword[kind] is { Length: > 0 } name)
        {
            Find(kind, instance, name).Members.Add(number);
        }
    }

    public void Define(Keyword keyword, Instance instance)
    {
        var name = keyword.Required(keyword.Name == "SURFACE" ? "NAME" : keyword.Name);
        Find(keyword.Name, instance, name).Pending.Enqueue((keyword, instance));
    }

    /// <summary>A part's set is known as instance.set, and by its own name too unless the assembly uses that.</summary>
    public void Publish()
    {
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var ofAssembly = _sets.Values.Where(set => set.Instance == Instance.Model);
        var assemblyNames = ofAssembly.Select(set => set.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var definition in _sets.Values)
        {
            var full = definition.Instance.Prefix + definition.Name;
            string[] names = assemblyNames.Contains(definition.Name) ? [full] : [definition.Name, full];
            foreach (var name in names)
            {
                spellings.TryAdd(name, name);
                Fill(rawMesh.Set(spellings[name]), definition);
            }
        }
    }

    private void Fill(RawSet set, Definition definition)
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

    private void AddSurface(RawSet set, Keyword surface, Instance instance)
    {
        var type = surface["TYPE"]?.ToUpperInvariant() ?? "ELEMENT";
        if (surface["COMBINE"] is not null || type is not ("NODE" or "ELEMENT"))
        {
            return;
        }

        foreach (var line in surface.Lines.Where(line => line.Entries.Length > 0))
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

    private void AddSide(RawSet set, RawElement element, string label, FilePlace place)
    {
        if (element.Cell is not { } cell || SurfaceLabels.SideOf(label, element.IsShell) is not { } side)
        {
            element.AddTo(set);
        }
        else if (side < cell.Corners.Length)
        {
            var (start, end) = cell.EndsOf(side);
            set.Lines.Add([start, end]);
        }
        else if (!_hasNotedMissingSide)
        {
            _hasNotedMissingSide = true;
            rawMesh.Notes.Add($"{place}: a triangle has no side {label}, so the surface leaves it out. Correct the label.");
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

            if (set.Kind == "NSET" && keyword["ELSET"] is { } elementSet)
            {
                var elements = Existing(Members("ELSET", elementSet, instance, keyword.Place, depth));
                set.Members.UnionWith(elements.SelectMany(element => element.Nodes));
            }

            var isGenerated = keyword.Parameters.Keys.Any(key => key.StartsWith("GEN", StringComparison.Ordinal));
            foreach (var line in keyword.Lines)
            {
                var members = isGenerated ? Generated(set.Kind, line, instance) : Listed(set.Kind, line, instance, depth);
                set.Members.UnionWith(members);
            }
        }

        return set.Members;
    }

    private IEnumerable<long> Generated(string kind, DataLine line, Instance instance)
    {
        if (line.Entries is not [var first, var last, .. var rest])
        {
            throw line.Place.Unexpected(line.Text, "the first and the last number of a range");
        }

        var from = instance.Number(first, line.Place);
        var to = instance.Number(last, line.Place);
        var step = rest is [var increment, ..] ? Math.Max(1, line.Place.Integer(increment)) : 1;
        return rawMesh.InRange(kind == "NSET" ? rawMesh.Nodes.Keys : Elements.Keys, from, to, step, line.Place);
    }

    private List<long> Listed(string kind, DataLine line, Instance instance, int depth) =>
        [.. line.Entries.SelectMany(entry => Members(kind, entry, instance, line.Place, depth))];

    /// <summary>What an entry stands for: the members of the set of that name, or else one number.</summary>
    private HashSet<long> Members(string kind, string entry, Instance instance, FilePlace place, int depth)
    {
        if (_sets.TryGetValue($"{kind} {instance.Prefix}{entry}", out var set) && depth < MostDepth)
        {
            rawMesh.CountMembers(Resolve(set, depth + 1).Count, place);
            return [.. set.Members];
        }

        var withoutInstance = entry[(entry.LastIndexOf('.') + 1)..];
        if (!withoutInstance.All(char.IsAsciiDigit))
        {
            throw place.Fault($"the set {FilePlace.Quote(entry)} is not defined. Define it, or remove it here.");
        }

        return [Number(entry, instance, place)];
    }

    private List<RawElement> Existing(HashSet<long> numbers) =>
        [.. numbers.Where(Elements.ContainsKey).Select(number => Elements[number])];

    private Definition Find(string kind, Instance instance, string name)
    {
        var key = $"{kind} {instance.Prefix}{name}";
        if (!_sets.TryGetValue(key, out var set))
        {
            set = new Definition(kind, instance, name);
            _sets[key] = set;
        }

        return set;
    }

    private sealed record Definition(string Kind, Instance Instance, string Name)
    {
        public HashSet<long> Members { get; } = [];

        public Queue<(Keyword Keyword, Instance Instance)> Pending { get; } = [];
    }
}
