using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>The range in which a quantity of a real plate lies, in some unit.</summary>
internal sealed record PlausibleRange(double Least, double Most, string Unit, string Example)
{
    /// <summary>Warns once if the setting is out of range at any point.</summary>
    public void Check(Setting<double> setting, Node node, Scope scope)
    {
        foreach (var value in scope.Survey(setting).Where(value => Math.Abs(value) < Least || Math.Abs(value) > Most).Take(1))
        {
            scope.Warn(node.Origin, $"{value} {Unit} is implausible ({Example}). Check the value against 'units'.");
        }
    }
}

/// <summary>The units that a study declares. They convert nothing.</summary>
internal sealed record UnitSystem(string Name, PlausibleRange Modulus, PlausibleRange Density, PlausibleRange PlyThickness)
{
    private static readonly UnitSystem[] Known =
    [
        new("mm", new(300, 1.3e6, "MPa", "aluminium has 70000"), new(1e-11, 2.5e-8, "tonne/mm³", "aluminium has 2.7e-9"),
            new(0.005, 500, "mm", "a prepreg ply has 0.125")),
        new("m", new(3e8, 1.3e12, "Pa", "aluminium has 70e9"), new(10, 25000, "kg/m³", "aluminium has 2700"),
            new(5e-6, 0.1, "m", "a prepreg ply has 0.125e-3")),
    ];

    /// <summary>A matrix or a core may be far softer than any fibre.</summary>
    public PlausibleRange MinorModulus => Modulus with { Least = Modulus.Least / 30 };

    public PlausibleRange Expansion { get; } = new(0, 1e-3, "per degree", "aluminium has 23e-6");

    public static UnitSystem? Read(Node? node, Scope scope)
    {
        var name = node is null ? null : scope.Word(node, "unit system", [.. Known.Select(system => system.Name)]).Unswept(node);
        return Array.Find(Known, system => system.Name == name);
    }
}
