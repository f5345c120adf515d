using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Results;

/// <summary>What a solution puts into its row, outputs aside.</summary>
internal static class SolvedColumns
{
    /// <summary>The columns that have a value. Those of modes that do not exist are left out.</summary>
    public static List<(string Name, double Value)> Values(PlateModel model, AnalysisRequest request, PlateSolution solution)
    {
        List<(string, double)> values = [(ColumnNames.Unknowns, solution.Unknowns)];
        if (model.Mass is { } mass)
        {
            values.Add((ColumnNames.Mass, mass));
        }

        if (request.Static && solution.Static is { } state)
        {
            values.Add((ColumnNames.MaxDeflection, state.MaxDeflection));
            values.Add((ColumnNames.StrainEnergy, state.StrainEnergy));
            if (state.EnergyError is { } error && double.IsFinite(error))
            {
                values.Add((ColumnNames.EnergyError, error));
            }
        }

        values.AddRange(solution.BucklingFactors.Select((factor, mode) => (ColumnNames.Buckling(mode + 1), factor)));
        values.AddRange(solution.Frequencies.Select((frequency, mode) => (ColumnNames.Frequency(mode + 1), frequency)));
        if (request.VibrationModes > 0)
        {
            values.Add((ColumnNames.RigidModes, solution.RigidModes));
        }

        return values;
    }

    public static List<string> Warnings(PlateSolution solution) =>
        solution.Static?.EnergyError is { } error && !double.IsFinite(error)
            ? [.. solution.Warnings, $"The exact solution strains nothing, so {ColumnNames.EnergyError} has no value."]
            : [.. solution.Warnings];
}
