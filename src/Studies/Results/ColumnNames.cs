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
    public const string SolvedOrder = "solved_order";
    public const string SolvedCells = "solved_cells";
    public const string ErrorEstimate = "error_estimate";
    public const string Mass = "mass";
    public const string SteeringRadius = "steering_radius";
    public const string MaxDeflection = "max_deflection";
    public const string StrainEnergy = "strain_energy";
    public const string EnergyError = "energy_error";
    public const string ReserveFactor = "reserve_factor";
    public const string FailurePly = "failure_ply";
    public const string FailureX = "failure_x";
    public const string FailureY = "failure_y";
    public const string FailureMode = "failure_mode";
    public const string FailureSingular = "failure_singular";
    public const string RigidModes = "rigid_modes";

    public static readonly string[] OfFailure = [ReserveFactor, FailurePly, FailureX, FailureY, FailureMode, FailureSingular];

    private static readonly string[] Unnumbered =
    [
        Point, Status, Message, Unknowns, Seconds, SolvedOrder, SolvedCells, ErrorEstimate, Mass, SteeringRadius, MaxDeflection,
        StrainEnergy, EnergyError, RigidModes, .. OfFailure,
    ];

    public static string Buckling(int mode) => $"buckling_{mode}";

    public static string Frequency(int mode) => $"frequency_{mode}";

    public static ColumnKind KindOf(string name) => name switch
    {
        Status or Message or FailureMode => ColumnKind.Text,
        Point or Unknowns or SolvedOrder or SolvedCells or RigidModes or FailurePly or FailureSingular => ColumnKind.Integer,
        _ => ColumnKind.Number,
    };

    /// <summary>Whether a tolerance governs the column.</summary>
    public static bool Settles(string name) => name is MaxDeflection or StrainEnergy or ReserveFactor || Numbered().IsMatch(name);

    /// <summary>Whether the column may go on changing as the mesh is refined, so that no output of it can settle.</summary>
    public static bool Wanders(string name) =>
        name is Message or Unknowns or Seconds or SolvedOrder or SolvedCells or ErrorEstimate
        or EnergyError or FailurePly or FailureX or FailureY or FailureMode;

    /// <summary>Whether the product fills a column of this name, or would with other analyses.</summary>
    public static bool IsOwn(string name) => Unnumbered.Contains(name) || Numbered().IsMatch(name);

    /// <summary>Refuses a name for a parameter or an output that is taken.</summary>
    public static void RequireFree(Entry entry, IEnumerable<string> taken) =>
        Vocabulary.RequireNewName(entry, IsOwn(entry.Key) ? [entry.Key] : taken);

    /// <summary>How to get a column that the study does not have; null for any other name.</summary>
    public static string? Explain(string name) => name switch
    {
        Mass => "Give every ply's material a density.",
        SteeringRadius => "No ply is steered.",
        SolvedOrder or SolvedCells or ErrorEstimate => "It comes with a tolerance. Remove method.order.",
        MaxDeflection or StrainEnergy => "Add 'static: {}' to the analyses.",
        EnergyError => "It needs the section 'exact', and 'static: {}' in the analyses.",
        RigidModes => "Add 'vibration' to the analyses.",
        _ when OfFailure.Contains(name) => "Add 'static: {failure: tsai-wu}' to the analyses, or another criterion.",
        _ when Numbered().IsMatch(name) =>
            $"Modes count from 1. Ask for enough of them under analyses.{(name[0] == 'b' ? "buckling" : "vibration")}.modes.",
        _ => null,
    };

    [GeneratedRegex("^(buckling|frequency)_[0-9]+$")]
    private static partial Regex Numbered();
}
