using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>A material as the study defines it.</summary>
internal sealed record MaterialEntry(string Name, MapNode Keys, Setting<Material> Material)
{
    public bool HasDensity => Keys["density"] is not null;

    public bool HasExpansion => (Keys["alpha"] ?? Keys["alpha1"] ?? Keys["alpha2"]) is not null;

    /// <summary>Whether first-ply failure has anything to check in it.</summary>
    public bool HasStrengths => Keys["S13"] is not null || MaterialReader.InPlaneStrengths.All(key => Keys[key] is not null);
}

/// <summary>Reads an entry of the section "materials".</summary>
internal sealed class MaterialReader(Scope scope)
{
    public static readonly string[] InPlaneStrengths = ["Xt", "Xc", "Yt", "Yc", "S"];

    /// <summary>No ply has a larger nu12, save a few that are made up of angle plies.</summary>
    private const double LargestUsualRatio = 0.8;

    private const string OtherConvention = "Some books call the major ratio nu21: if this is the larger one, name it nu12.";

    private static readonly string[] ShearStrengths = ["S13", "S23"];
    private static readonly string[] OrthotropicKeys = ["E1", "E2", "nu12", "nu21", "G12", "G13", "G23", "alpha1", "alpha2"];
    private static readonly string[] IsotropicKeys = ["E", "nu", "alpha"];

    public MaterialEntry Read(Entry entry)
    {
        RefuseSolidConstants(entry.Value);
        var map = entry.Value.AsMap([.. OrthotropicKeys, .. IsotropicKeys, "density", .. InPlaneStrengths, .. ShearStrengths]);
        var isIsotropic = map.OneOf("E1", "E").Key == "E";
        map.Excludes(isIsotropic ? "E" : "E1", isIsotropic ? OrthotropicKeys : IsotropicKeys);
        var inPlane = Setting.All(InPlaneStrengths.Select(key => map[key]).OfType<Node>().Select(scope.Positive));
        var transverse = TransverseStrengths(map);
        var elastic = isIsotropic ? Isotropic(map) : Orthotropic(map);
        var along = scope.Number(map[isIsotropic ? "alpha" : "alpha1"], 0);
        var across = isIsotropic ? along : scope.Number(map["alpha2"], 0);
        var density = map["density"] is { } given ? scope.Positive(given) : null;
        Setting[] parts = [elastic, along, across, density ?? Setting.Number(0), inPlane, transverse];
        var material = Setting.Of("material", parts, values => elastic.At(values) with
        {
            Alpha1 = along.At(values),
            Alpha2 = across.At(values),
            Density = density?.At(values),
            Strengths = inPlane.At(values) is [var xt, var xc, var yt, var yc, var shear] ? new(xt, xc, yt, yc, shear) : null,
            TransverseStrengths = transverse.At(values) is [var s13, var s23] ? new(s13, s23) : null,
        });
        return new MaterialEntry(entry.Key, map, material);
    }

    /// <summary>Data sheets list these too, and the key that is spelt most like one of them is another quantity.</summary>
    private static void RefuseSolidConstants(Node node)
    {
        foreach (var entry in (node as MapNode)?.Entries ?? [])
        {
            var advice = entry.Key.ToUpperInvariant() switch
            {
                "E3" or "NU13" or "NU31" or "NU23" or "NU32" or "ALPHA3" or "ZT" or "ZC" =>
                    "A plate has no normal stress through its thickness, and so does not use it. Remove it.",
                ['G', '2', '1'] => "It is the same as G12. Write that.",
                ['G' or 'S', '3', '1' or '2'] and var key => $"It is the same as {key[0]}{key[2]}3. Write that.",
                "S12" => "The shear strength in the ply's plane is S. Write that.",
                _ => null,
            };
            if (advice is not null)
            {
                throw (entry.KeyOrigin with { Key = node.Origin.Key }).Fault($"unknown key '{entry.Key}'. {advice}");
            }
        }
    }

    private Setting<double[]> TransverseStrengths(MapNode map)
    {
        if (ShearStrengths.All(key => map[key] is null))
        {
            return Setting.All<double>([]);
        }

        var missing = InPlaneStrengths.Where(key => map[key] is null).ToList();
        if (missing.Count > 0 && missing.Count < InPlaneStrengths.Length)
        {
            scope.Warn(
                map.Origin,
                $"without {string.Join(", ", missing)}, this material is checked in transverse shear only. " +
                "Give all of Xt, Xc, Yt, Yc and S, or none.");
        }

        return Setting.All(ShearStrengths.Select(key => scope.Positive(map.Required(key))));
    }

    private Setting<Material> Isotropic(MapNode map)
    {
        var modulus = scope.Positive(map.Required("E"));
        var ratio = scope.Number(map.Required("nu")).Select(nu => nu is > -1 and <= 0.5
            ? nu
            : throw map.Required("nu").Fault($"no isotropic material has nu = {nu}. Give a value above -1 and up to 0.5."));
        return Setting.Of("isotropic", [modulus, ratio], values => Material.Isotropic(modulus.At(values), ratio.At(values)));
    }

    private Setting<Material> Orthotropic(MapNode map)
    {
        var along = scope.Positive(map.Required("E1"));
        var across = scope.Positive(map.Required("E2"));
        var anisotropy = Setting.Of("", [along, across], values => along.At(values) / across.At(values));
        var ratio = map["nu12"] is null && map["nu21"] is { } minor
            ? FromMinorRatio(minor, anisotropy)
            : MajorRatio(map.Required("nu12"), map["nu21"], anisotropy);
        var inPlane = scope.Positive(map.Required("G12"));
        var g13 = map["G13"] is { } first ? scope.Positive(first) : inPlane;
        var g23 = map["G23"] is { } second ? scope.Positive(second) : inPlane;
        return Setting.Of("orthotropic", [ratio, inPlane, g13, g23], values => new Material(
            along.At(values), across.At(values), ratio.At(values), inPlane.At(values), g13.At(values), g23.At(values)));
    }

    /// <param name="anisotropy">E1 / E2.</param>
    private Setting<double> MajorRatio(Node node, Node? minorNode, Setting<double> anisotropy)
    {
        var given = scope.Number(node);
        if (minorNode is not null)
        {
            var implied = Setting.Of("", [anisotropy, given], values => given.At(values) / anisotropy.At(values));
            WarnOfDisagreement(minorNode, implied);
        }

        return Setting.Of("", [anisotropy, given], values =>
        {
            var ratio = given.At(values);
            var limit = Math.Sqrt(anisotropy.At(values));
            return Math.Abs(ratio) < limit
                ? ratio
                : throw node.Fault(
                    $"no material has nu12 = {ratio} with these moduli. Give a value within ±sqrt(E1 / E2) = ±{limit:G4}.");
        });
    }

    /// <summary>nu12 = nu21 E1 / E2.</summary>
    private Setting<double> FromMinorRatio(Node node, Setting<double> anisotropy)
    {
        var given = scope.Number(node);
        var major = Setting.Of("nu21", [anisotropy, given], values =>
        {
            var ratio = given.At(values);
            var limit = Math.Sqrt(1 / anisotropy.At(values));
            return Math.Abs(ratio) < limit
                ? ratio * anisotropy.At(values)
                : throw node.Fault(
                    $"no material has nu21 = {ratio} with these moduli: it lies within ±sqrt(E2 / E1) = ±{limit:G4}. " +
                    OtherConvention);
        });
        var unusual = scope.ValuesOf(major).FirstOrDefault(ratio => ratio > LargestUsualRatio);
        if (unusual > LargestUsualRatio)
        {
            scope.Warn(node.Origin, $"this makes nu12 = nu21 E1 / E2 = {unusual:G3}, which few plies have. {OtherConvention}");
        }

        return major;
    }

    /// <summary>Data sheets round the minor ratio to two decimals.</summary>
    private void WarnOfDisagreement(Node node, Setting<double> implied)
    {
        var given = scope.Number(node);
        var both = Setting.Of("", [given, implied], values => (Given: given.At(values), Implied: implied.At(values)));
        foreach (var pair in scope.ValuesOf(both))
        {
            if (Math.Abs(pair.Given - pair.Implied) > 0.005 + 0.05 * Math.Abs(pair.Given))
            {
                scope.Warn(
                    node.Origin,
                    $"nu12 E2 / E1 is {pair.Implied:G3}, not {pair.Given}, and nu12 is used. Keep the one that is right.");
                return;
            }
        }
    }
}
