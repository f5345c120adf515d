using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>A result that must converge.</summary>
/// <param name="Value">Null if it does not exist on this step.</param>
/// <param name="Floor">A smaller value is judged against this size, since zero has no relative error.</param>
internal sealed record MonitoredResult(string Name, double? Value, double Floor = 0)
{
    /// <summary>An error that it may have however little it changes from step to step, in its own units.</summary>
    public double LeastError { get; init; }

    /// <summary>The points of the plate at which it is taken, if any.</summary>
    public IReadOnlyList<Point> Places { get; init; } = [];
}

/// <summary>
/// What solving one step of a refinement sequence gave. Every step must give the same results in the same order.
/// </summary>
internal sealed record StepResults(long Unknowns, IReadOnlyList<MonitoredResult> Results)
{
    /// <summary>
    /// On a mesh that cannot be graded, a singularity can stall the results at a wrong value. They then still depend on the
    /// stabilization, so their distance from those with a firmer one stands for the error.
    /// </summary>
    /// <param name="firmer">The same step with <see cref="Method.Firmer"/>.</param>
    public StepResults ComparedWith(StepResults firmer)
    {
        static MonitoredResult Compare(MonitoredResult own, MonitoredResult other) =>
            own with { LeastError = Math.Abs(own.Value - other.Value ?? 0) };

        return this with { Results = [.. Results.Zip(firmer.Results, Compare)] };
    }
}
