using System.Text.Json;
using PlateSweep.Plates.Analyses;

namespace PlateSweep.Studies.Results;

/// <summary>What a solution puts into its row, outputs aside.</summary>
internal static class SolvedColumns
{
    /// <summary>The row's columns that have a value. Those of modes that do not exist are left out.</summary>
    public static IEnumerable<(string Name, Cell Cell)> Cells(SolvedPoint solved, RowLayout rows)
    {
        foreach (var (name, value) in Numbers(solved, rows))
        {
            if (value is { } number && rows.Has(name))
            {
                yield return (name, Cell.Of(StaticQuantities.Finite(number, name)));
            }
        }

        // The first mode's column needs no mark. Where only some modes were found, the others exist on a finer mesh.
        for (var mode = 2; mode <= solved.Request.BucklingModes && solved.Solution.BucklingFactors.Count == 0; mode++)
        {
            yield return (ColumnNames.Buckling(mode), Cell.Beyond(1));
        }

        if (solved.Solution.Failure is { } failure)
        {
            yield return (ColumnNames.FailureMode, Cell.Of(JsonNamingPolicy.KebabCaseLower.ConvertName(failure.Mode.ToString())));
        }
    }

    public static List<string> Warnings(PlateSolution solution) =>
        solution.Static?.EnergyError is { } error && !double.IsFinite(error)
            ? [.. solution.Warnings, $"The exact solution strains nothing, so {ColumnNames.EnergyError} has no value."]
            : [.. solution.Warnings];

    private static List<(string Name, double? Value)> Numbers(SolvedPoint solved, RowLayout rows)
    {
        var (model, request, solution) = solved;
        List<(string, double?)> values =
        [
            (ColumnNames.Unknowns, solution.Unknowns),
            (ColumnNames.SolvedOrder, model.Method.Order),
            (ColumnNames.SolvedCells, model.Mesh.Cells.Count),
            (ColumnNames.Mass, model.Mass),
            (ColumnNames.SteeringRadius, rows.Has(ColumnNames.SteeringRadius) ? model.SteeringRadius : null),
            (ColumnNames.RigidModes, request.VibrationModes > 0 ? solution.RigidModes : null),
            .. solution.BucklingFactors.Select((factor, mode) => (ColumnNames.Buckling(mode + 1), (double?)factor)),
            .. solution.Frequencies.Select((frequency, mode) => (ColumnNames.Frequency(mode + 1), (double?)frequency)),
        ];
        if (request.Static && solution.Static is { } state)
        {
            values.Add((ColumnNames.MaxDeflection, state.MaxDeflection));
            values.Add((ColumnNames.StrainEnergy, state.StrainEnergy));
            values.Add((ColumnNames.EnergyError, state.EnergyError is { } error && double.IsFinite(error) ? error : null));
        }

        if (solution.Failure is { } failure)
        {
            values.Add((ColumnNames.ReserveFactor, failure.ReserveFactor));
            values.Add((ColumnNames.FailurePly, failure.Ply + 1));
            values.Add((ColumnNames.FailureX, failure.At.X));
            values.Add((ColumnNames.FailureY, failure.At.Y));
            values.Add((ColumnNames.FailureSingular, failure.Singularity is null ? 0 : 1));
        }

        return values;
    }
}
