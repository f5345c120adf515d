using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>A material as the study defines it.</summary>
internal sealed record MaterialEntry(
    Setting<Material> Material, Origin Origin, bool HasDensity, bool HasExpansion, bool HasStrengths);

/// <summary>Reads an entry of the section "materials".</summary>
internal sealed class MaterialReader(Scope scope, UnitSystem? units)
{
    private static readonly string[] Strengths = ["Xt", "Xc", "Yt", "Yc", "S"];
    private static readonly string[] OrthotropicKeys = ["E1", "E2", "nu12", "G12", "G13", "G23", "alpha1", "alpha2"];
    private static readonly string[] IsotropicKeys = ["E", "nu", "alpha"];

    public MaterialEntry Read(Node node)
    {
        var map = node.AsMap([.. OrthotropicKeys, .. IsotropicKeys, "density", .. Strengths]);
        var isIsotropic = map.OneOf("E1", "E").Key == "E";
        map.Excludes(isIsotropic ? "E" : "E1", isIsotropic ? OrthotropicKeys : IsotropicKeys);
        var strengths = Setting.All(Strengths.Select(key => map[key]).OfType<Node>().Select(scope.Positive));
        var hasStrengths = Strengths.All(key => map[key] is not null);
        var elastic = isIsotropic ? Isotropic(map) : Orthotropic(map);
        var along = Expansion(map[isIsotropic ? "alpha" : "alpha1"]);
        var across = isIsotropic ? along : Expansion(map["alpha2"]);
        var density = map["density"] is { } given ? Positive(given, units?.Density) : null;
        Setting[] parts = [elastic, along, across, density ?? Setting.Number(0), strengths];
        var material = Setting.Of("material", parts, values => elastic.At(values) with
        {
            Alpha1 = along.At(values),
            Alpha2 = across.At(values),
            Density = density?.At(values),
            Strengths = strengths.At(values) is [var xt, var xc, var yt, var yc, var shear] ? new(xt, xc, yt, yc, shear) : null,
        });
        var expands = (map["alpha"] ?? map["alpha1"] ?? map["alpha2"]) is not null;
        return new MaterialEntry(material, node.Origin, density is not null, expands, hasStrengths);
    }

    private Setting<Material> Isotropic(MapNode map)
    {
        var modulus = Positive(map.Required("E"), units?.Modulus);
        var ratio = scope.Number(map.Required("nu")).Select(nu => nu is > -1 and <= 0.5
            ? nu
            : throw map.Required("nu").Fault($"no isotropic material has nu = {nu}. Give a value above -1 and up to 0.5."));
        return Setting.Of("isotropic", [modulus, ratio], values => Material.Isotropic(modulus.At(values), ratio.At(values)));
    }

    private Setting<Material> Orthotropic(MapNode map)
    {
        var along = Positive(map.Required("E1"), units?.Modulus);
        var across = Positive(map.Required("E2"), units?.MinorModulus);
        var given = scope.Number(map.Required("nu12"));
        var ratio = Setting.Of("", [along, across, given], values =>
        {
            var (nu, limit) = (given.At(values), Math.Sqrt(along.At(values) / across.At(values)));
            return Math.Abs(nu) < limit ? nu : throw map.Required("nu12").Fault(
                $"no material has nu12 = {nu} with these moduli. Give a value within ±sqrt(E1 / E2) = ±{limit:G4}.");
        });
        var inPlane = Positive(map.Required("G12"), units?.MinorModulus);
        Setting<double> Transverse(string key) => map[key] is { } node ? Positive(node, units?.MinorModulus) : inPlane;
        var (g13, g23) = (Transverse("G13"), Transverse("G23"));
        return Setting.Of("orthotropic", [ratio, inPlane, g13, g23], values =>
            new Material(
                along.At(values), across.At(values), ratio.At(values), inPlane.At(values), g13.At(values), g23.At(values)));
    }

    private Setting<double> Positive(Node node, PlausibleRange? range)
    {
        var setting = scope.Positive(node);
        range?.Check(setting, node, scope);
        return setting;
    }

    private Setting<double> Expansion(Node? node)
    {
        var setting = scope.Number(node, 0);
        if (node is not null)
        {
            units?.Expansion.Check(setting, node, scope);
        }

        return setting;
    }
}
