using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Warns of material constants that fit neither each other nor the study's units.</summary>
internal sealed class MaterialPlausibility(IReadOnlyCollection<MaterialEntry> materials, UnitSystem? units, Scope scope)
{
    // Real materials fail at strains of 1e-4 (concrete) to 0.1 (a ductile matrix in shear). A wrong unit is 1000 times off.
    private const double LeastFailureStrain = 5e-5;
    private const double LargestFailureStrain = 0.5;

    /// <param name="stacks">A sample of the study's stacks, which is enumerated only if a material may be a core.</param>
    /// <param name="used">The materials that some ply has.</param>
    public void Warn(IEnumerable<Ply[]> stacks, IReadOnlyCollection<MaterialEntry> used)
    {
        var cores = new Lazy<HashSet<Material>>(() => [.. stacks.SelectMany(SandwichCores.Of).Select(ply => ply.Material)]);
        foreach (var entry in materials)
        {
            if (units is not null)
            {
                // Without a density, only its place in the stack tells a foam from a metal whose modulus is in GPa.
                var servesAsCore = !entry.HasDensity && materials.Count > 1
                    && (!used.Contains(entry) || scope.ValuesOf(entry.Material).Any(cores.Value.Contains));
                WarnOfUnits(entry, units, servesAsCore);
            }

            WarnOfStrengths(entry);
        }
    }

    private static IEnumerable<NamedStrength> StrengthsOf(Material material)
    {
        if (material.Strengths is { } inPlane)
        {
            yield return new("Xt", inPlane.Xt, material.E1);
            yield return new("Xc", inPlane.Xc, material.E1);
            yield return new("Yt", inPlane.Yt, material.E2);
            yield return new("Yc", inPlane.Yc, material.E2);
            yield return new("S", inPlane.S, material.G12);
        }

        if (material.TransverseStrengths is { } transverse)
        {
            yield return new("S13", transverse.S13, material.G13);
            yield return new("S23", transverse.S23, material.G23);
        }
    }

    private void WarnOfUnits(MaterialEntry entry, UnitSystem system, bool servesAsCore)
    {
        var samples = scope.ValuesOf(entry.Material).ToList();
        bool IsCore(Material material) => material.Density is { } density ? system.CoreDensity.Contains(density) : servesAsCore;
        var cores = samples.Where(IsCore).ToList();
        var solids = samples.Where(material => !IsCore(material)).ToList();

        void Check(string key, Func<Material, double> value, PlausibleRange range, PlausibleRange? ofCore = null)
        {
            if (entry.Keys[key] is not { } node)
            {
                return;
            }

            var warning = range.Warning(solids.Select(value)) ?? (ofCore ?? range).Warning(cores.Select(value));
            if (warning is not null)
            {
                scope.Warn(node.Origin, warning);
            }
        }

        // A honeycomb has next to no stiffness in its plane.
        var inPlaneOfCore = system.Modulus with { Least = 0 };
        Check("E", material => material.E1, system.Modulus, system.CoreModulus);
        Check("E1", material => material.E1, system.Modulus, inPlaneOfCore);
        Check("E2", material => material.E2, system.MinorModulus, inPlaneOfCore);
        var servesAsG13 = entry.Keys["G13"] is null;
        Check("G12", material => material.G12, system.MinorModulus, servesAsG13 ? system.CoreModulus : inPlaneOfCore);
        Check("G13", material => material.G13, system.MinorModulus, system.CoreModulus);
        Check("G23", material => material.G23, system.MinorModulus, system.CoreModulus);
        Check("alpha", material => material.Alpha1, system.Expansion);
        Check("alpha1", material => material.Alpha1, system.Expansion);
        Check("alpha2", material => material.Alpha2, system.Expansion);
        Check("density", material => material.Density ?? 0, system.Density);
    }

    /// <summary>A wrong unit spoils all of a material's strengths, so only the first gets a warning.</summary>
    private void WarnOfStrengths(MaterialEntry entry)
    {
        if (!entry.HasStrengths)
        {
            return;
        }

        foreach (var (key, strength, modulus) in scope.ValuesOf(entry.Material).SelectMany(StrengthsOf))
        {
            if (StrengthWarning(strength, modulus) is { } warning)
            {
                scope.Warn(entry.Keys.Required(key).Origin, warning);
                return;
            }
        }
    }

    private string? StrengthWarning(double strength, double modulus)
    {
        var strain = strength / modulus;
        if (strain is < LeastFailureStrain or > LargestFailureStrain)
        {
            return $"a strength of {strength:G6} does not fit a modulus of {modulus:G6}: it would be reached at a strain of " +
                $"{strain:G2}, and most plies fail near 0.01. Give strengths and moduli in the same unit.";
        }

        return units?.Strength.Warning([strength]);
    }

    /// <summary>A strength by its key in the study, with the modulus of the same direction.</summary>
    private readonly record struct NamedStrength(string Key, double Strength, double Modulus);
}
