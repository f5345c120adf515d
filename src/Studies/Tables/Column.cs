using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies;

/// <summary>What the cells of a column hold when they are not empty.</summary>
public enum ColumnKind
{
    Integer,
    Number,
    Text,
}

/// <summary>Where the cells of a column come from.</summary>
public enum ColumnRole
{
    Identity,
    Parameter,
    Status,
    Result,
    Output,
}

/// <summary>A column of a study's result table.</summary>
public sealed record Column(string Name, ColumnKind Kind, ColumnRole Role)
{
    /// <summary>
    /// Whether an empty cell of a solved row is larger than any number, by the rule of <see cref="Unbounded"/>.
    /// </summary>
    public bool IsUnboundedWhenEmpty() => Unbounded.HasColumn(Name);
}
