using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Loading;

/// <summary>Reads the section "supports".</summary>
internal sealed class SupportReader
{
    private static readonly OrderedDictionary<string, Component> Components = new()
    {
        ["u"] = Component.U,
        ["v"] = Component.V,
        ["w"] = Component.W,
        ["theta_x"] = Component.ThetaX,
        ["theta_y"] = Component.ThetaY,
        ["u_n"] = Component.UNormal,
        ["u_t"] = Component.UTangent,
        ["theta_n"] = Component.ThetaNormal,
        ["theta_t"] = Component.ThetaTangent,
    };

    private static readonly OrderedDictionary<string, Func<Place, Support>> Types = new()
    {
        ["clamped"] = Support.Clamped,
        ["simply_supported"] = Support.SimplySupported,
        ["symmetry"] = Support.Symmetry,
    };

    private readonly List<(Support Support, Origin Origin)> _fixedMoves = [];
    private readonly PlaceReader _places;
    private readonly ExactReader _exact;
    private readonly Scope _scope;

    public SupportReader(Node? section, PlateGeometry geometry, PlaceReader places, ExactReader exact, Scope scope)
    {
        _places = places;
        _exact = exact;
        _scope = scope;
        Supports = Setting.All((section?.AsItems() ?? []).SelectMany(Read));
        if (geometry.Domain.IsFixed)
        {
            MoveConflicts.Refuse(_fixedMoves, geometry.Domain.Value);
        }

        if (section is not null && geometry.MayHaveFacets)
        {
            FacetWarning.Check(geometry, Supports, section.Origin, scope);
        }
    }

    public Setting<Support[]> Supports { get; }

    /// <summary>For each move, whether it is a preload.</summary>
    public List<Setting<bool>> Preloads { get; } = [];

    /// <summary>For each move, what the mesh must follow of it.</summary>
    public List<Setting<FollowedTerm[]>> Terms { get; } = [];

    private IEnumerable<Setting<Support>> Read(Node node)
    {
        var map = node.AsMap([.. PlaceReader.Keys, "type", "fix", "move", "preload"]);
        var place = _places.Read(map);
        var isPreload = _scope.Flag(map["preload"]);
        var moves = ReadMoves(map["move"], place);
        if (map["type"] is null && map["fix"] is null && moves.Count == 0)
        {
            throw node.Fault("the support holds nothing. Add 'type', 'fix' or 'move'.");
        }

        if (map["type"] is { } typeNode)
        {
            var type = _scope.Word(typeNode, "support type", [.. Types.Keys]);
            yield return Setting.Of("type", [place, type], values => Types[type.At(values)](place.At(values)));
        }

        if (map["fix"] is { } fix)
        {
            var held = ReadComponents(fix);
            yield return Setting.Of("fix", [place, held], values => new Support(place.At(values), held.At(values)));
        }

        foreach (var (key, origin, amount) in moves)
        {
            var move = Setting.Of($"move {key}", [place, amount, isPreload], values =>
                new Support(place.At(values), [Components[key]], amount.At(values)) { IsPreload = isPreload.At(values) });
            Preloads.Add(isPreload);
            if (move.IsFixed)
            {
                _fixedMoves.Add((move.Value, origin));
            }

            yield return move;
        }
    }

    private Setting<Component[]> ReadComponents(Node node)
    {
        var items = node.AsItems();
        if (items.Count == 0)
        {
            throw node.Mismatch("a list of components, as in [u, v, w],");
        }

        var keys = items.Select(item => _scope.Word(item, "component", [.. Components.Keys]));
        return Setting.All(keys.Select(key => key.Select(word => Components[word])));
    }

    private List<MoveEntry> ReadMoves(Node? node, Setting<Place> place)
    {
        if (node is not ScalarNode { IsEmpty: false })
        {
            var entries = node?.AsMap([.. Components.Keys]).Entries ?? [];
            Terms.AddRange(entries.Select(entry => new FormulaTerms(_scope).Followed(entry.Value, place)));
            return [.. entries.Select(entry => new MoveEntry(entry.Key, entry.KeyOrigin, _scope.Function(entry.Value)))];
        }

        var exact = _exact.NamedBy(node, "components with their values, as in {u: 0.01}, or the word 'exact'");
        Setting<Func<Point, double>> ValueOf(Field field) =>
            exact.Select<Func<Point, double>>(solution => at => solution.Value(field, at));
        return [.. ExactReader.Keys.Select((key, field) => new MoveEntry(key, node.Origin, ValueOf((Field)field)))];
    }

    /// <param name="Key">The component that is moved.</param>
    private sealed record MoveEntry(string Key, Origin Origin, Setting<Func<Point, double>> Amount);
}
