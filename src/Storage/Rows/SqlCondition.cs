using PlateSweep.Storage.Revisions;

namespace PlateSweep.Storage.Rows;

/// <summary>A condition on the fields of a <see cref="RowTable"/>, with the values of its parameters.</summary>
/// <param name="UnsafeRows">Holds for the rows where SQL may not compute as a formula does. Null if there can be none.</param>
internal sealed record SqlCondition(string Sql, object?[] Values, string? UnsafeRows = null)
{
    public static SqlCondition Always { get; } = new("TRUE", []);
}
