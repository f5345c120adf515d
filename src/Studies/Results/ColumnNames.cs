using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Results;

/// <summary>The names of the columns that the product fills.</summary>
internal static partial class ColumnNames
{
    public const string Point = "point";
    public const string Status = "status";
    public const string Message = "message";
    public const string Unknowns = "unknowns";
    public const string Seconds = "seconds";
    public const string Mass = "mass";
    public const string MaxDeflection = "max_deflection";
    public const string StrainEnergy = "strain_energy";
    public const string EnergyError = "energy_error";
    public const string RigidModes = "rigid_modes";

    private static readonly string[] Unnumbered =
        [Point, Status, Message, Unknowns, Seconds, Mass, MaxDeflection, StrainEnergy, EnergyError, RigidModes];

    public static string Buckling(int mode) => $"buckling_{mode}";

    public static string Frequency(int mode) => $"frequency_{mode}";

    /// <summary>Refuses a name for a parameter or an output that is taken, or would be with other analyses.</summary>
    public static void RequireFree(Entry entry, IEnumerable<string> taken) =>
        Vocabulary.RequireNewName(entry, taken.Concat(Numbered().IsMatch(entry.Key) ? [entry.Key] : Unnumbered));

    /// <summary>How to get a column that the study does not have; null for any other name.</summary>
    public static string? Explain(string name) => name switch
    {
        Mass => "Give every ply's material a density.",
        MaxDeflection or StrainEnergy => "Add 'static: {}' to the analyses.",
        EnergyError => "It needs the section 'exact', and 'static: {}' in the analyses.",
        RigidModes => "Add 'vibration' to the analyses.",
        _ when Numbered().IsMatch(name) =>
            $"Modes count from 1. Ask for enough of them under analyses.{(name[0] == 'b' ? "buckling" : "vibration")}.modes.",
        _ => null,
    };

    [GeneratedRegex("^(buckling|frequency)_[0-9]+$")]
    private static partial Regex Numbered();
}
