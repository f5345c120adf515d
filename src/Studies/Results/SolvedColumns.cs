using System.Globalization;
using System.Text.Json;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Analyses;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>What a solution puts into its row, outputs aside.</summary>
internal static class SolvedColumns
{
    /// <summary>A deflection far below the typical displacement still matters, so its size is this share of that.</summary>
    private const double DeflectionShare = 0.01;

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

        // If the plate does not buckle, the higher modes are marked as unbounded; an empty first mode means that by itself.
        // If only some modes were found, the others exist on a finer mesh, and so stay plainly empty.
        if (solved.Solution.BucklingFactors.Count == 0)
        {
            for (var mode = 2; mode <= solved.Request.BucklingModes; mode++)
            {
                yield return (BuiltInColumns.Buckling.NameOfMode(mode), Cell.Beyond(1));
            }
        }

        if (solved.Solution.Failure is { } failure)
        {
            var word = JsonNamingPolicy.KebabCaseLower.ConvertName(failure.Mode.ToString());
            yield return (BuiltInColumns.FailureMode.Name, Cell.Of(word));
        }
    }

    public static List<string> Warnings(PlateSolution solution) =>
        solution.Static?.EnergyError is { } error && !double.IsFinite(error)
            ? [.. solution.Warnings, $"The exact solution strains nothing, so {BuiltInColumns.EnergyError.Name} has no value."]
            : [.. solution.Warnings];

    /// <summary>The size against which a tolerance judges a result that may be zero. Null if its own size will do.</summary>
    public static double? TypicalSize(string column, StaticQuantities quantities)
    {
        if (column == BuiltInColumns.MaxDeflection.Name)
        {
            return DeflectionShare * quantities.Typical?.Fields.W;
        }

        return column == BuiltInColumns.StrainEnergy.Name ? quantities.Typical?.Energy : null;
    }

    /// <summary>What the solution shows of the error of a column that must converge.</summary>
    public static ErrorEvidence Evidence(string column, ErrorEstimator estimator)
    {
        bool Is(ColumnDefinition definition) => BuiltInColumns.Find(column)?.Name == definition.Name;
        int Mode() => int.Parse(column.AsSpan(column.LastIndexOf('_') + 1), CultureInfo.InvariantCulture) - 1;
        return column switch
        {
            _ when Is(BuiltInColumns.MaxDeflection) => estimator.OfLargestDeflection(),
            _ when Is(BuiltInColumns.StrainEnergy) => estimator.OfEnergy(),
            _ when Is(BuiltInColumns.ReserveFactor) => estimator.OfReserveFactor(),
            _ when Is(BuiltInColumns.Buckling) => estimator.OfBuckling(Mode()),
            _ when Is(BuiltInColumns.Frequency) => estimator.OfFrequency(Mode()),
            _ => throw new NotSupportedException($"No evidence is known for the error of {column}."),
        };
    }

    private static List<(string Name, double? Value)> Numbers(SolvedPoint solved, RowLayout rows)
    {
        var (model, request, solution) = solved;
        List<(string, double?)> values =
        [
            (BuiltInColumns.Unknowns.Name, solution.Unknowns),
            (BuiltInColumns.SolvedOrder.Name, model.Method.Order),
            (BuiltInColumns.SolvedCells.Name, model.Mesh.Cells.Count),
            (BuiltInColumns.Mass.Name, model.Mass),
            (BuiltInColumns.SteeringRadius.Name, rows.Has(BuiltInColumns.SteeringRadius) ? model.SteeringRadius : null),
            (BuiltInColumns.RigidModes.Name, request.VibrationModes > 0 ? solution.RigidModes : null),
            .. OfModes(BuiltInColumns.Buckling, solution.BucklingFactors),
            .. OfModes(BuiltInColumns.Frequency, solution.Frequencies),
        ];
        if (request.Static && solution.Static is { } state)
        {
            values.Add((BuiltInColumns.MaxDeflection.Name, state.MaxDeflection));
            values.Add((BuiltInColumns.StrainEnergy.Name, state.StrainEnergy));
            if (state.EnergyError is { } error && double.IsFinite(error))
            {
                values.Add((BuiltInColumns.EnergyError.Name, error));
            }
        }

        if (solution.Failure is { } failure)
        {
            values.Add((BuiltInColumns.ReserveFactor.Name, failure.ReserveFactor));
            values.Add((BuiltInColumns.FailurePly.Name, failure.Ply + 1));
            values.Add((BuiltInColumns.FailureX.Name, failure.At.X));
            values.Add((BuiltInColumns.FailureY.Name, failure.At.Y));
            values.Add((BuiltInColumns.FailureSingular.Name, failure.Singularity is null ? 0 : 1));
        }

        return values;
    }

    private static IEnumerable<(string, double?)> OfModes(ColumnDefinition column, IEnumerable<double> values) =>
        values.Select((value, index) => (column.NameOfMode(index + 1), (double?)value));
}
