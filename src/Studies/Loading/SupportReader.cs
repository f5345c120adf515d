using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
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
        (_places, _exact, _scope) = (places, exact, scope);
        Supports = Setting.All((section?.AsItems() ?? []).SelectMany(Read));
        if (geometry.Domain.IsFixed)
        {
            MoveConflicts.Refuse(_fixedMoves, geometry.Domain.Value);
        }

        if (section is not null && geometry.MayHaveFacets)
        {
            FacetWarning.Give(geometry, Supports, section.Origin, scope);
        }
    }

    public Setting<Support[]> Supports { get; }

    /// <summary>For each move, whether it is a preload.</summary>
    public List<Setting<bool>> Preloads { get; } = [];

    private IEnumerable<Setting<Support>> Read(Node node)
    {
        var map = node.AsMap([.. PlaceReader.Keys, "type", "fix", "move", "preload"]);
        var (place, isPreload) = (_places.Read(map), _scope.Flag(map["preload"]));
        var moves = Moves(map["move"]);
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
            var held = fix.AsItems().Count == 0 ? throw fix.Mismatch("a list of components, as in [u, v, w],")
                : Setting.All(fix.AsItems().Select(item =>
                    _scope.Word(item, "component", [.. Components.Keys]).Select(key => Components[key])));
            yield return Setting.Of("fix", [place, held], values => new Support(place.At(values), held.At(values)));
        }

        foreach (var (key, origin, amount) in moves)
        {
            var move = Setting.Of($"move {key}", [place, amount, isPreload], values =>
                new Support(place.At(values), [Components[key]], amount.At(values)) { IsPreload = isPreload.At(values) });
            Preloads.Add(isPreload);
            _fixedMoves.AddRange(move.IsFixed ? [(move.Value, origin)] : []);
            yield return move;
        }
    }

    private List<(string Key, Origin Origin, Setting<Func<Point, double>> Amount)> Moves(Node? node)
    {
        if (node is not ScalarNode { IsEmpty: false })
        {
            var entries = node?.AsMap([.. Components.Keys]).Entries ?? [];
            return [.. entries.Select(entry => (entry.Key, entry.KeyOrigin, _scope.Function(entry.Value)))];
        }

        var exact = _exact.NamedBy(node, "components with their values, as in {u: 0.01}, or the word 'exact'");
        return [.. ExactReader.Keys.Select((key, field) =>
            (key, node.Origin, exact.Select<Func<Point, double>>(solution => at => solution.Value((Field)field, at))))];
    }
}
