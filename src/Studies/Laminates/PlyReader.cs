using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Reads single plies, named or listed. A ply without a material or a thickness takes the laminate's.</summary>
internal sealed class PlyReader
{
    private readonly OrderedDictionary<string, (Origin Origin, Setting<Ply> Ply)> _named = [];
    private readonly Dictionary<Setting<Ply>, Setting<FollowedTerm[]>> _terms = [];
    private readonly MaterialCatalog _materials;
    private readonly FormulaProbe _probe;
    private readonly UnitSystem? _units;
    private readonly Scope _scope;
    private readonly Lazy<Setting<Material>?> _sharedMaterial;

    public PlyReader(
        MapNode laminate, MaterialCatalog materials, AngleReader angles, FormulaProbe probe, UnitSystem? units, Scope scope)
    {
        _materials = materials;
        _probe = probe;
        _units = units;
        _scope = scope;
        Angles = angles;
        _sharedMaterial = new(() => laminate["material"] is { } name ? materials.Use(name) : null);
        SharedThickness = laminate["ply_thickness"] is { } given ? Thickness(given) : null;
        foreach (var entry in laminate["named_plies"]?.AsNamed("'name: {material, thickness, angle}' pairs").Entries ?? [])
        {
            Vocabulary.RequireNewName(entry, angles.Names);
            _named.Add(entry.Key, (entry.KeyOrigin, Read(entry.Value, needsAngle: false)));
        }
    }

    public AngleReader Angles { get; }

    /// <summary>It is read when first asked for, since a material that no ply uses need not suit the analyses.</summary>
    public Setting<Material>? SharedMaterial => _sharedMaterial.Value;

    public Setting<double>? SharedThickness { get; }

    public bool HasNames => _named.Count > 0;

    public Setting<Ply>? Find(string name) => _named.TryGetValue(name, out var named) ? named.Ply : null;

    /// <summary>What the mesh must follow of the angle of a ply that was read here.</summary>
    public Setting<FollowedTerm[]> TermsOf(Setting<Ply> ply) => _terms[ply];

    /// <summary>An item of "plies": a ply's keys, or its name.</summary>
    public Setting<Ply> Listed(Node node)
    {
        if (node is ScalarNode { IsEmpty: false, Text: var name } && HasNames)
        {
            return Find(name) ?? throw ValueReaders.Unknown(node.Origin, name, "ply name", _named.Keys);
        }

        return Read(node, needsAngle: true);
    }

    /// <summary>
    /// Why a name in a layup, which is no angle, is no ply either; null if nothing suggests that one was meant.
    /// </summary>
    public string? Explain(string name)
    {
        if (_materials.Has(name))
        {
            return $"That is a material. Make a ply of it, as in named_plies: {{C: {{material: {name}, thickness: 5}}}}.";
        }

        return HasNames ? Hints.Choices(name, [.. _named.Keys, .. Angles.Names], "names here") : null;
    }

    public void WarnOfUnused(IEnumerable<string> used)
    {
        foreach (var name in _named.Keys.Except(used))
        {
            _scope.Warn(_named[name].Origin, $"the stack does not have this ply. Write {name} in it, or remove the ply.");
        }
    }

    private Setting<Ply> Read(Node node, bool needsAngle)
    {
        var map = node.AsMap("material", "thickness", "angle");
        var material = map["material"] is null && SharedMaterial is not null
            ? SharedMaterial
            : _materials.Use(map.Required("material"));
        var thickness = map["thickness"] is null && SharedThickness is not null
            ? SharedThickness
            : Thickness(map.Required("thickness"));
        var (angle, terms) = needsAngle || map["angle"] is not null
            ? Angles.Read(map.Required("angle"))
            : Angles.Formula("0", map.Origin);
        _probe.Try(Setting.All([angle]));
        var ply = Setting.Of("ply", [material, thickness, angle], values =>
            new Ply(material.At(values), thickness.At(values), angle.At(values)));
        _terms.Add(ply, terms);
        return ply;
    }

    private Setting<double> Thickness(Node node)
    {
        var thickness = _scope.Positive(node);
        if (_units?.PlyThickness.Warning(_scope.ValuesOf(thickness)) is { } warning)
        {
            _scope.Warn(node.Origin, warning);
        }

        return thickness;
    }
}
