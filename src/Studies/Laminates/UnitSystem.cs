using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>The range in which a quantity of a real plate lies, in some unit.</summary>
internal sealed record PlausibleRange(double Least, double Most, string Unit, string Example)
{
    public bool Contains(double value) => Math.Abs(value) >= Least && Math.Abs(value) <= Most;

    /// <summary>The warning for the first of the values that is out of range; null if none is.</summary>
    public string? Warning(IEnumerable<double> values) => values
        .Where(value => !Contains(value))
        .Select(value => $"{value} {Unit} is implausible ({Example}). Check the value against 'units'.")
        .FirstOrDefault();
}

/// <summary>The units that a study declares. They convert nothing.</summary>
internal sealed record UnitSystem(string Name, PlausibleRange Modulus, PlausibleRange Density, PlausibleRange PlyThickness)
{
    private static readonly UnitSystem[] Known =
    [
        new(
            "mm",
            Modulus: new(300, 1.3e6, "MPa", "aluminium has 70000"),
            Density: new(1e-11, 2.5e-8, "tonne/mm³", "aluminium has 2.7e-9"),
            PlyThickness: new(0.005, 500, "mm", "a prepreg ply has 0.125")),
        new(
            "m",
            Modulus: new(3e8, 1.3e12, "Pa", "aluminium has 70e9"),
            Density: new(10, 25000, "kg/m³", "aluminium has 2700"),
            PlyThickness: new(5e-6, 0.1, "m", "a prepreg ply has 0.125e-3")),
    ];

    /// <summary>A matrix may be far softer than any fibre: from 10 MPa.</summary>
    public PlausibleRange MinorModulus => Modulus with { Least = Modulus.Least / 30 };

    /// <summary>Foams and honeycombs are softer still: from 1 MPa.</summary>
    public PlausibleRange CoreModulus =>
        Modulus with { Least = Modulus.Least / 300, Example = $"a light foam has {Modulus.Least / 10:0}" };

    /// <summary>From 10 to 400 kg/m³.</summary>
    public PlausibleRange CoreDensity => Density with { Most = 40 * Density.Least };

    /// <summary>From 1 kPa to 15 GPa.</summary>
    public PlausibleRange Strength =>
        new(Modulus.Least / 3e5, 50 * Modulus.Least, Modulus.Unit, $"an aluminium alloy has {Modulus.Least:0}");

    public PlausibleRange Expansion { get; } = new(0, 1e-3, "per degree", "aluminium has 23e-6");

    public static UnitSystem? Read(Node? node, Scope scope)
    {
        if (node is null)
        {
            return null;
        }

        var name = scope.Word(node, "unit system", [.. Known.Select(system => system.Name)]).Unswept(node);
        return Array.Find(Known, system => system.Name == name);
    }
}
