using PlateSweep.Geometry;

namespace PlateSweep.Plates.Accuracy;

/// <summary>A result that must settle.</summary>
/// <param name="Value">Null if it does not exist on this rung.</param>
/// <param name="Floor">A smaller value is judged against this size, since zero has no relative error.</param>
public sealed record Reading(string Name, double? Value, double Floor = 0)
{
    /// <summary>An error that it may have however little it changes from rung to rung, in its own units.</summary>
    public double Doubt { get; init; }

    /// <summary>The points of the plate at which it is taken, if any.</summary>
    public IReadOnlyList<Point> Places { get; init; } = [];
}
