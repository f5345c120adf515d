using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>
/// Which rows to read: those that pass the filter, then those of them on the Pareto front, in an order (by point if none), from
/// an offset and up to a number. <see cref="Selection"/> makes one from a user's words.
/// </summary>
public sealed record RowQuery(RowFilter? Filter = null, RowOrder? Order = null, int? Top = null)
{
    /// <summary>The goals of the front, each as the order that puts the best first. None for all rows.</summary>
    public IReadOnlyList<RowOrder> Pareto { get; init; } = [];

    public long Offset { get; init; }
}
