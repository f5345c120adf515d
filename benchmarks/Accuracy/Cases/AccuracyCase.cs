namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>A study of one point, as a user writes it, and the true values of some of its columns.</summary>
/// <param name="Study">The text, without a <c>method</c>.</param>
internal sealed record AccuracyCase(string Description, string Study, IReadOnlyDictionary<string, double> Expected)
{
    /// <summary>The estimated relative error of expected values that are themselves solved for.</summary>
    public double ReferenceError { get; init; }

    /// <summary>The texts of the files that the study names.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = new Dictionary<string, string>();

    public string StudyAt(double tolerance) => $"{Study}\nmethod: {{tolerance: {tolerance}}}";
}
