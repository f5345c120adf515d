using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Sampling;

/// <summary>A cell of a table's header, as in "T0 [deg]", "width (mm)" or NumPy's "# T0".</summary>
/// <param name="Unit">Empty if it has none.</param>
internal sealed partial record ColumnHeading(string Name, string Unit)
{
    private static readonly Dictionary<string, string[]> UnitsBySystem = new()
    {
        ["mm"] = ["mm", "MPa", "N/mm", "N/mm2", "Nmm", "t/mm3", "tonne/mm3", "t", "tonne"],
        ["m"] = ["m", "Pa", "N/m", "N/m2", "Nm", "kg/m3", "kg"],
        ["other"] =
            ["um", "µm", "μm", "cm", "in", "inch", "ft", "kPa", "GPa", "bar", "psi", "ksi", "Msi", "kN", "kN/m", "lbf", "g/cm3"],
    };

    public static ColumnHeading Of(string cell)
    {
        var text = cell.TrimStart('#').TrimStart();
        var match = WithUnit().Match(Cursor.Plain(text));
        return match.Success
            ? new ColumnHeading(match.Groups["name"].Value, match.Groups["unit"].Value.Trim())
            : new ColumnHeading(text, "");
    }

    /// <summary>The warning for a unit that the study cannot mean; null for any other.</summary>
    /// <param name="system">The study's "units", if it has any.</param>
    public string? UnitWarning(string? system)
    {
        if (Unit.StartsWith("rad", StringComparison.OrdinalIgnoreCase))
        {
            return $"the column {Hints.Quote(Name)} is in radians, but a ply's angle is in degrees, and nothing is converted. "
                + $"For an angle write deg({Name}), or convert the column.";
        }

        if (Fits(system))
        {
            return null;
        }

        var expected = system is null ? "the usual units" : $"'units: {system}'";
        return $"the column {Hints.Quote(Name)} is in {Unit}, which does not go with {expected}, and nothing is converted. "
            + "Convert it in the table or in a formula, or remove the unit from the header.";
    }

    /// <summary>A unit that no system knows is taken to fit.</summary>
    private bool Fits(string? system)
    {
        var unit = Unit.Replace("^", "", StringComparison.Ordinal).Replace('²', '2').Replace('³', '3');
        if (system is null)
        {
            return unit is not ("um" or "µm" or "μm");
        }

        var owners = UnitsBySystem.Where(known => known.Value.Contains(unit, StringComparer.OrdinalIgnoreCase)).ToList();
        return owners.Count == 0 || owners.Exists(owner => owner.Key == system);
    }

    [GeneratedRegex(@"^(?<name>\p{L}[\p{L}\d_]*)\s*(\[(?<unit>[^\]]*)\]|\((?<unit>.*)\))$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithUnit();
}
