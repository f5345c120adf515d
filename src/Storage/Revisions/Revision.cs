using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Revisions;

/// <summary>One version of a study, with its progress when it was read.</summary>
/// <param name="Id">Unique in the store, and never used again.</param>
/// <param name="Number">Counts the study's revisions from 1.</param>
/// <param name="Updated">When a row was last written.</param>
public sealed record Revision(
    long Id,
    string Study,
    int Number,
    string Fingerprint,
    IReadOnlyList<Column> Columns,
    Objective? Objective,
    Tally Tally,
    DateTimeOffset Created,
    DateTimeOffset Updated)
{
    /// <summary>The order of the objective, if there is one.</summary>
    public RowOrder? BestFirst => Objective is { } goal ? new RowOrder(IndexOf(goal.Column), goal.Maximize) : null;

    /// <summary>The position of the column with this name, or -1.</summary>
    public int IndexOf(string column) => Columns.Select(each => each.Name).ToList().IndexOf(column);
}
