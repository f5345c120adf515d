using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>The section "materials", and which of them the plies use.</summary>
internal sealed class MaterialCatalog
{
    private readonly OrderedDictionary<string, MaterialEntry> _materials = [];
    private readonly List<MaterialEntry> _used = [];
    private readonly AnalysisRequest _analyses;
    private readonly UnitSystem? _units;
    private readonly Scope _scope;

    public MaterialCatalog(Node section, AnalysisRequest analyses, UnitSystem? units, Scope scope)
    {
        _analyses = analyses;
        _units = units;
        _scope = scope;
        foreach (var entry in section.AsNamed("'name: {E1, E2, nu12, G12}' pairs").Entries)
        {
            _materials.Add(entry.Key, new MaterialReader(scope).Read(entry));
        }
    }

    /// <summary>The materials that some ply has, at some points at least.</summary>
    public IReadOnlyList<MaterialEntry> Used => _used;

    /// <summary>Whether every ply has a density, at some points at least.</summary>
    public bool HasMass { get; private set; } = true;

    public bool Has(string name) => _materials.ContainsKey(name);

    /// <summary>The material that a ply names.</summary>
    public Setting<Material> Use(Node node)
    {
        var name = _scope.Word(node, "material", [.. _materials.Keys]);
        var candidates = _scope.ValuesOf(name).Distinct().Select(key => _materials[key]).ToList();
        _used.AddRange([.. candidates.Except(_used)]);
        HasMass &= candidates.Any(entry => entry.HasDensity);
        if (candidates.Count > 0 && candidates.TrueForAll(entry => MissingData(entry) is not null))
        {
            // No point could be solved, so the study is refused.
            RequireData(candidates[0]);
        }

        var drivers = Setting.DriversOf([name, .. _materials.Values.Select(entry => entry.Material)]);
        return Setting.Chosen(name, drivers, key => RequireData(_materials[key]).Material);
    }

    /// <summary>Warns of what only the whole stack shows.</summary>
    public void Review(Setting<Ply[]> plies, Origin laminate)
    {
        new MaterialPlausibility(_materials.Values, _units, _scope).Warn(_scope.ValuesOf(plies), _used);
        var mayMissFailure = _analyses.Failure is not null
            && (_used.Count > 1 || _used.Exists(entry => entry.Keys["S13"] is not null));
        if (mayMissFailure && _scope.ValuesOf(plies).Select(UncheckedFailure).OfType<string>().FirstOrDefault() is { } warning)
        {
            _scope.Warn(laminate, warning);
        }
    }

    /// <summary>A coefficient of expansion that is left out is 0, which under a temperature is seldom meant.</summary>
    public void WarnOfMissingExpansion(Origin temperature)
    {
        if (!_used.Exists(entry => entry.HasExpansion))
        {
            _scope.Warn(
                temperature, "no ply expands, so the temperature has no effect. Give the material alpha, or alpha1 and alpha2.");
            return;
        }

        foreach (var entry in _used)
        {
            string[] needed = entry.Keys["E"] is null ? ["alpha1", "alpha2"] : ["alpha"];
            var missing = needed.Where(key => entry.Keys[key] is null).ToList();
            if (missing.Count > 0)
            {
                _scope.Warn(
                    entry.Keys.Origin,
                    $"the study has a temperature, but {Hints.Quote(entry.Name)} has no {string.Join(" or ", missing)}, " +
                    "which is taken as 0. Give the value, or write 0 if that is meant.");
            }
        }
    }

    private static string? UncheckedFailure(Ply[] stack)
    {
        if (stack.Except(SandwichCores.Soft(stack)).FirstOrDefault(ply => ply.Material.Strengths is null) is { } face)
        {
            return $"ply {Array.IndexOf(stack, face) + 1} carries load in its plane, but is checked in transverse shear only. " +
                "Give its material Xt, Xc, Yt, Yc and S.";
        }

        if (SandwichCores.Of(stack).FirstOrDefault(ply => ply.Material.TransverseStrengths is null) is { } core)
        {
            return $"ply {Array.IndexOf(stack, core) + 1} is a core, and is not checked in transverse shear, in which cores " +
                "usually fail. Give its material S13 and S23.";
        }

        return null;
    }

    private MaterialEntry RequireData(MaterialEntry entry) =>
        MissingData(entry) is { } cause ? throw entry.Keys.Fault(cause) : entry;

    /// <summary>Says what the analyses need of a material that it lacks. Null if it has all of that.</summary>
    private string? MissingData(MaterialEntry entry)
    {
        if (_analyses.VibrationModes > 0 && !entry.HasDensity)
        {
            return "vibration needs the material's mass. Add its 'density'.";
        }

        if (_analyses.Failure is not null && !entry.HasStrengths)
        {
            return "first-ply failure needs the material's strengths. Give all of Xt, Xc, Yt, Yc and S. " +
                "A core needs only S13 and S23.";
        }

        return null;
    }
}
