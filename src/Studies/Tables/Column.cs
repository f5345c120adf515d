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
    /// <summary>What the product knows of the column. It follows from the name, so the store need not keep it.</summary>
    internal ColumnDefinition Definition => BuiltInColumns.Find(Name) ?? ColumnDefinition.UserDefined;

    /// <summary>The words for a cell without a bound, which an output may have too.</summary>
    internal UnboundedWords UnboundedWords => Definition.WhenEmpty ?? new UnboundedWords($"unbounded {Name}");

    /// <summary>Whether it should tend to zero as the mesh is refined. Only its name can say that of an output.</summary>
    internal bool IsError => Name.Contains("error", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether an empty cell of a solved row is larger than any number, by the rule of <see cref="Unbounded"/>.
    /// </summary>
    public bool IsUnboundedWhenEmpty() => Definition.WhenEmpty is not null;
}
