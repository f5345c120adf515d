using PlateSweep.Benchmarks.Accuracy.Cases;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>A case as the product solved it, measured against its expected values.</summary>
internal sealed record Outcome(AccuracyCase Case, double Tolerance, SolvedRow Row)
{
    public bool HasReference => Case.ReferenceError <= Tolerance / 5;

    public string WorstColumn => Case.Expected.Keys.MaxBy(ErrorOf) ?? "nothing";

    /// <summary>The largest relative error of any expected value.</summary>
    public double Error => ErrorOf(WorstColumn);

    public double ErrorInTolerances => Error / Tolerance;

    public bool IsWithin => Error <= Tolerance;

    public bool Warns => Row.Message.Contains("tolerance", StringComparison.OrdinalIgnoreCase);

    public bool IsFaultless => HasReference && IsWithin && !Warns;

    public static Outcome Of(AccuracyCase given, double tolerance) =>
        new(given, tolerance, SolvedRow.Of(given.StudyAt(tolerance), given.Files));

    public override string ToString()
    {
        var error = HasReference ? $"error {Error:0.0e0} in {WorstColumn}" : $"no reference ({Case.ReferenceError:0.0e0})";
        return $"({Case.Description}): {error}, estimate {Row["error_estimate"]:0.0e0}, order {Row["solved_order"]}, " +
            $"{Row["solved_cells"]} cells, {Row["unknowns"]} unknowns, {Row["seconds"]:F2} s. {Row.Message}";
    }

    private double ErrorOf(string column) =>
        Row.Numbers.TryGetValue(column, out var found) ? Math.Abs(found / Case.Expected[column] - 1) : double.PositiveInfinity;
}
