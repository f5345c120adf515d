namespace PlateSweep.Plates.Accuracy;

/// <summary>A result that must converge, on one step.</summary>
/// <param name="Value">Null if it does not exist on this step.</param>
/// <param name="Floor">A smaller value is judged against this size, since zero has no relative error.</param>
internal sealed record MonitoredResult(string Name, double? Value, double Floor, ErrorEvidence Evidence)
{
    /// <summary>The size that errors are relative to. The evidence for a result that does not exist is relative.</summary>
    public double Size => Value is { } value ? Math.Max(Math.Max(Math.Abs(value), Floor), double.Epsilon) : 1;

    /// <summary>The change for a tenfold narrowing of all the point loads and supports, relative to the result.</summary>
    public double Dependence => Evidence.Dependences.Sum(each => each.Change) / Size;
}

/// <summary>What solving one step gave. Every step must give the same results in the same order.</summary>
/// <param name="Row">What the caller makes of the solution.</param>
internal sealed record SolvedStep<TRow>(TRow Row, IReadOnlyList<MonitoredResult> Results);
