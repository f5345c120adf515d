using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Loading;

/// <summary>The loads that one entry of the section "loads" gives.</summary>
internal sealed record LoadEntry(Origin Origin, Setting<Load[]> Loads);

/// <summary>Reads the section "loads". Each kind of load is a line in one of the two tables that the constructor makes.</summary>
internal sealed class LoadReader
{
    private static readonly (string, Field)[] AreaForces = [("x", Field.U), ("y", Field.V), ("z", Field.W)];

    private static readonly (string, Field)[] AreaMoments = [("x", Field.ThetaX), ("y", Field.ThetaY)];

    private static readonly (string, Component)[] Forces =
    [
        ("x", Component.U), ("y", Component.V), ("z", Component.W),
        ("normal", Component.UNormal), ("tangent", Component.UTangent),
    ];

    private static readonly (string, Component)[] Moments =
        [("x", Component.ThetaX), ("y", Component.ThetaY), ("normal", Component.ThetaNormal)];

    /// <summary>The kinds that act on the whole plate, by their keys.</summary>
    private readonly OrderedDictionary<string, Func<Entry, IEnumerable<LoadFormulas>>> _areaKinds;

    /// <summary>The kinds that act on edges or at a point.</summary>
    private readonly OrderedDictionary<string, Func<Entry, Setting<Place>, IEnumerable<LoadFormulas>>> _placedKinds;

    private readonly PlaceReader _places;
    private readonly ExactReader _exact;
    private readonly FormulaProbe _probe;
    private readonly Scope _scope;

    public LoadReader(Node? section, PlaceReader places, ExactReader exact, FormulaProbe probe, Scope scope)
    {
        _places = places;
        _exact = exact;
        _probe = probe;
        _scope = scope;
        _areaKinds = new()
        {
            ["pressure"] = entry => [AreaLoadOn(Field.W, Function(entry.Value, place: null))],
            ["area_force"] = entry => ReadComponents(entry.Value, AreaForces, place: null, AreaLoadOn),
            ["area_moment"] = entry => ReadComponents(entry.Value, AreaMoments, place: null, AreaLoadOn),
            ["temperature"] = entry => [ReadTemperature(entry)],
            ["from"] = entry => [ReadDerived(entry)],
        };
        _placedKinds = new()
        {
            ["force"] = (entry, place) => ReadForces(entry, Forces, place),
            ["moment"] = (entry, place) => ReadForces(entry, Moments, place),
            ["resultants"] = (entry, place) => [ReadResultants(entry, place)],
        };
        Entries = [.. (section?.AsItems() ?? []).Select(ReadEntry)];
        Loads = Setting.Joined(Entries.Select(entry => entry.Loads));
    }

    public Setting<Load[]> Loads { get; }

    /// <summary>The same loads, by the entries that give them.</summary>
    public IReadOnlyList<LoadEntry> Entries { get; }

    /// <summary>For each entry, whether it is a preload.</summary>
    public List<Setting<bool>> Preloads { get; } = [];

    /// <summary>For each formula, what the mesh must follow of it.</summary>
    public List<Setting<FollowedTerm[]>> Terms { get; } = [];

    /// <summary>Where a temperature is given, if one is.</summary>
    public Origin? Temperature { get; private set; }

    private static MapNode RequireComponent(Node node, params string[] keys)
    {
        var map = node.AsMap(keys);
        return map.Entries.Count > 0
            ? map
            : throw node.Fault($"the load has no component. Add one of {string.Join(", ", keys)}.");
    }

    private static LoadFormulas AreaLoadOn(Field field, Setting<Func<Point, double>> intensity) =>
        LoadFormulas.Of($"area {field}", place: null, [intensity], values => new AreaLoad(field, intensity.At(values)));

    private LoadEntry ReadEntry(Node node)
    {
        string[] kinds = [.. _areaKinds.Keys, .. _placedKinds.Keys];
        var map = node.AsMap([.. kinds, .. PlaceReader.Keys, "preload"]);
        var onArea = map.Entries.Where(entry => _areaKinds.ContainsKey(entry.Key)).ToList();
        var placed = map.Entries.Where(entry => _placedKinds.ContainsKey(entry.Key)).ToList();
        if (onArea.Count + placed.Count == 0)
        {
            throw node.Fault($"the entry has no load. Add one of {string.Join(", ", kinds)}.");
        }

        map.Excludes("from", PlaceReader.Keys);
        if (onArea.Count > 0 && map.Entries.FirstOrDefault(entry => PlaceReader.Keys.Contains(entry.Key)) is { } stray)
        {
            throw stray.KeyOrigin.Fault(
                $"'{onArea[0].Key}' acts on the whole plate, so it takes no '{stray.Key}'. " +
                "Narrow it with if() in its formula, or use 'force'.");
        }

        map.Excludes("resultants", "at");
        var parts = onArea.SelectMany(entry => _areaKinds[entry.Key](entry)).ToList();
        if (placed.Count > 0)
        {
            var place = _places.Read(map);
            parts.AddRange(placed.SelectMany(entry => _placedKinds[entry.Key](entry, place)));
        }

        foreach (var part in parts)
        {
            _probe.Try(part.Place, part.Formulas);
        }

        var isPreload = _scope.Flag(map["preload"]);
        Preloads.Add(isPreload);
        var loads = parts.Select(part =>
            Setting.Of("", [part.Load, isPreload], values => part.Load.At(values) with { IsPreload = isPreload.At(values) }));
        return new LoadEntry(node.Origin, Setting.All(loads));
    }

    private LoadFormulas ReadTemperature(Entry entry)
    {
        Temperature = entry.KeyOrigin;
        var rise = Function(entry.Value, place: null);
        return LoadFormulas.Of(entry.Key, place: null, [rise], values => new TemperatureRise(rise.At(values)));
    }

    /// <summary>The exact solution has been tried on the plate already, so this load has no formulas to try.</summary>
    private LoadFormulas ReadDerived(Entry entry)
    {
        var exact = _exact.NamedBy(entry.Value, "the word 'exact'");
        var load = Setting.Of<Load>(entry.Key, [exact], values => new DerivedLoad(exact.At(values)));
        return new LoadFormulas(load, Place: null, Formulas: []);
    }

    private List<LoadFormulas> ReadForces(Entry entry, (string, Component)[] components, Setting<Place> place)
    {
        return ReadComponents(entry.Value, components, place, ForceOn);

        LoadFormulas ForceOn(Component component, Setting<Func<Point, double>> intensity) => LoadFormulas.Of(
            $"force {component}", place, [intensity], values => new Force(place.At(values), component, intensity.At(values)));
    }

    private LoadFormulas ReadResultants(Entry entry, Setting<Place> place)
    {
        var map = RequireComponent(entry.Value, "Nxx", "Nyy", "Nxy");
        var xx = Function(map["Nxx"], place);
        var yy = Function(map["Nyy"], place);
        var xy = Function(map["Nxy"], place);
        return LoadFormulas.Of(entry.Key, place, [xx, yy, xy], values =>
            new EdgeResultants((OnEdges)place.At(values), xx.At(values), yy.At(values), xy.At(values)));
    }

    /// <summary>Makes a load for each component that is given, from what it works on and its intensity.</summary>
    private List<LoadFormulas> ReadComponents<T>(
        Node node,
        (string Key, T Target)[] components,
        Setting<Place>? place,
        Func<T, Setting<Func<Point, double>>, LoadFormulas> make)
    {
        var map = RequireComponent(node, [.. components.Select(component => component.Key)]);
        var loads = new List<LoadFormulas>();
        foreach (var (key, target) in components)
        {
            if (map[key] is { } intensity)
            {
                loads.Add(make(target, Function(intensity, place)));
            }
        }

        return loads;
    }

    /// <summary>Reads a formula of x and y, and has the mesh follow it where it acts.</summary>
    private Setting<Func<Point, double>> Function(Node? node, Setting<Place>? place)
    {
        if (node is not null)
        {
            Terms.Add(new FormulaTerms(_scope).Followed(node, place));
        }

        return _scope.Function(node);
    }

    /// <summary>A load with its formulas of x and y, which are tried where it acts.</summary>
    /// <param name="Place">Null for the whole plate.</param>
    private sealed record LoadFormulas(Setting<Load> Load, Setting<Place>? Place, Setting<Func<Point, double>>[] Formulas)
    {
        /// <param name="label">Tells this kind of load from the others in a point's hash.</param>
        public static LoadFormulas Of(
            string label, Setting<Place>? place, Setting<Func<Point, double>>[] formulas, Func<Bindings, Load> make)
        {
            Setting[] parts = place is null ? [.. formulas] : [place, .. formulas];
            return new LoadFormulas(Setting.Of(label, parts, make), place, formulas);
        }
    }
}
