using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Loading;

/// <summary>Reads the section "loads".</summary>
internal sealed class LoadReader
{
    private static readonly string[] AreaKinds = ["pressure", "area_force", "area_moment", "temperature", "from"];
    private static readonly string[] PlacedKinds = ["force", "moment", "resultants"];

    private static readonly (string, Field)[] AreaForces = [("x", Field.U), ("y", Field.V), ("z", Field.W)];
    private static readonly (string, Field)[] AreaMoments = [("x", Field.ThetaX), ("y", Field.ThetaY)];
    private static readonly (string, Component)[] Moments =
        [("x", Component.ThetaX), ("y", Component.ThetaY), ("normal", Component.ThetaNormal)];
    private static readonly (string, Component)[] Forces =
        [("x", Component.U), ("y", Component.V), ("z", Component.W), ("normal", Component.UNormal),
            ("tangent", Component.UTangent)];

    private readonly PlaceReader _places;
    private readonly ExactReader _exact;
    private readonly FormulaProbe _probe;
    private readonly Scope _scope;

    public LoadReader(Node? section, PlaceReader places, ExactReader exact, FormulaProbe probe, Scope scope)
    {
        (_places, _exact, _probe, _scope) = (places, exact, probe, scope);
        Entries = [.. (section?.AsItems() ?? []).Select(node => (node.Origin, Setting.All(Read(node))))];
        Loads = Setting.Joined(Entries.Select(entry => entry.Loads));
    }

    public Setting<Load[]> Loads { get; }

    /// <summary>The same loads, by the entries that give them.</summary>
    public List<(Origin Origin, Setting<Load[]> Loads)> Entries { get; }

    /// <summary>For each entry, whether it is a preload.</summary>
    public List<Setting<bool>> Preloads { get; } = [];

    /// <summary>Where a temperature is given, if one is.</summary>
    public Origin? Temperature { get; private set; }

    private IEnumerable<Setting<Load>> Read(Node node)
    {
        var map = node.AsMap([.. AreaKinds, .. PlacedKinds, .. PlaceReader.Keys, "preload"]);
        var onArea = map.Entries.Where(entry => AreaKinds.Contains(entry.Key)).ToList();
        var placed = map.Entries.Where(entry => PlacedKinds.Contains(entry.Key)).ToList();
        if (onArea.Count + placed.Count == 0)
        {
            throw node.Fault($"the entry has no load. Add one of {string.Join(", ", AreaKinds.Concat(PlacedKinds))}.");
        }

        map.Excludes("from", PlaceReader.Keys);
        if (onArea.Count > 0 && map.Entries.FirstOrDefault(entry => PlaceReader.Keys.Contains(entry.Key)) is { } stray)
        {
            throw stray.KeyOrigin.Fault($"'{onArea[0].Key}' acts on the whole plate, so it takes no '{stray.Key}'. " +
                "Narrow it with if() in its formula, or use 'force'.");
        }

        map.Excludes("resultants", "at");
        var loads = onArea.SelectMany(OnArea).ToList();
        if (placed.Count > 0)
        {
            var place = _places.Read(map);
            loads.AddRange(placed.SelectMany(entry => Placed(entry, place)));
        }

        loads.ForEach(_probe.Try);
        var isPreload = _scope.Flag(map["preload"]);
        Preloads.Add(isPreload);
        return loads.Select(load =>
            Setting.Of("", [load, isPreload], values => load.At(values) with { IsPreload = isPreload.At(values) }));
    }

    private IEnumerable<Setting<Load>> OnArea(Entry entry)
    {
        if (entry.Key == "from")
        {
            var exact = _exact.NamedBy(entry.Value, "the word 'exact'");
            return [Setting.Of<Load>(entry.Key, [exact], values => new DerivedLoad(exact.At(values)))];
        }

        if (entry.Key == "temperature")
        {
            Temperature = entry.KeyOrigin;
            var rise = _scope.Function(entry.Value);
            return [Setting.Of<Load>(entry.Key, [rise], values => new TemperatureRise(rise.At(values)))];
        }

        var parts = entry.Key == "pressure" ? [(Field.W, _scope.Function(entry.Value))]
            : Parts(entry.Value, entry.Key == "area_force" ? AreaForces : AreaMoments);
        return parts.Select(part =>
            Setting.Of<Load>($"area {part.Target}", [part.Amount], values => new AreaLoad(part.Target, part.Amount.At(values))));
    }

    private IEnumerable<Setting<Load>> Placed(Entry entry, Setting<Place> place)
    {
        if (entry.Key != "resultants")
        {
            return Parts(entry.Value, entry.Key == "force" ? Forces : Moments).Select(part => Setting.Of<Load>(
                $"force {part.Target}", [place, part.Amount], values =>
                    new Force(place.At(values), part.Target, part.Amount.At(values))));
        }

        var map = Filled(entry.Value, "Nxx", "Nyy", "Nxy");
        var (xx, yy, xy) = (_scope.Function(map["Nxx"]), _scope.Function(map["Nyy"]), _scope.Function(map["Nxy"]));
        return [Setting.Of<Load>(entry.Key, [place, xx, yy, xy], values =>
            new EdgeResultants((OnEdges)place.At(values), xx.At(values), yy.At(values), xy.At(values)))];
    }

    private List<(T Target, Setting<Func<Point, double>> Amount)> Parts<T>(Node node, (string Key, T Target)[] targets)
    {
        var map = Filled(node, [.. targets.Select(target => target.Key)]);
        return [.. targets.Where(target => map[target.Key] is not null).Select(target =>
            (target.Target, _scope.Function(map[target.Key])))];
    }

    private static MapNode Filled(Node node, params string[] keys) => node.AsMap(keys) is { Entries.Count: > 0 } map
        ? map
        : throw node.Fault($"the load has no component. Add one of {string.Join(", ", keys)}.");
}
