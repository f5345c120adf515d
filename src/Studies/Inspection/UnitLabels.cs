using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Inspection;

/// <summary>The units of a study, to write beside its numbers. All are empty if it declares none.</summary>
public sealed record UnitLabels(string Length, string Force, string Stress, string Mass, string Frequency)
{
    /// <summary>Of membrane forces and of A.</summary>
    public string ForcePerLength => Length == "" ? "" : $"{Force}/{Length}";

    /// <summary>Of energies and of D.</summary>
    public string Work => Length == "" ? "" : $"{Force} {Length}";

    public static UnitLabels Of(Study study) => study.Units switch
    {
        "mm" => new("mm", "N", "MPa", "t", "Hz"),
        "m" => new("m", "N", "Pa", "kg", "Hz"),
        _ => new("", "", "", "", ""),
    };

    /// <summary>The unit of a built-in column or of a field. Those of parameters and outputs are not known.</summary>
    public string UnitOf(string name) => name switch
    {
        "u" or "v" or "w" => Length,
        "theta_x" or "theta_y" => "rad",
        "Nxx" or "Nyy" or "Nxy" or "Qx" or "Qy" => ForcePerLength,
        "Mxx" or "Myy" or "Mxy" => Length == "" ? "" : $"{Work}/{Length}",
        "sigma_1" or "sigma_2" or "tau_12" => Stress,
        _ => UnitOf(BuiltInColumns.Find(name)?.Unit ?? UnitKind.None),
    };

    public string UnitOf(Column column) => column.Role == ColumnRole.Result ? UnitOf(column.Name) : "";

    private string UnitOf(UnitKind kind) => kind switch
    {
        UnitKind.Length => Length,
        UnitKind.Mass => Mass,
        UnitKind.Force => Force,
        UnitKind.Stress => Stress,
        UnitKind.Energy => Work,
        UnitKind.Frequency => Frequency,
        _ => "",
    };
}
