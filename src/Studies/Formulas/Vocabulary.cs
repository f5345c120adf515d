using System.Collections.ObjectModel;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Formulas;

/// <summary>A name whose value is the cell in this slot of <see cref="Bindings.Cells"/>.</summary>
internal sealed record Variable(string Name, int Slot, bool MayBeNumber = true, bool MayBeText = false)
{
    /// <summary>Why a text that may have been meant as a number is none.</summary>
    public string TextHint { get; init; } = "";

    /// <summary>The hint for each of its texts, where they have reasons of their own.</summary>
    public IReadOnlyDictionary<string, string> HintsByText { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The warning that is due if it serves as a ply's angle, as for a value 45/-45.</summary>
    public string? WarningAsAngle { get; init; }
}

/// <summary>The names that a formula may use.</summary>
internal sealed record Vocabulary(IReadOnlyList<Variable> Variables)
{
    /// <summary>Whether the formula may use x and y.</summary>
    public bool HasPosition { get; init; }

    /// <summary>Functions of a point: read by name alone where the formula has a position, else called as in w(0, 0).</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>Functions of a point and a ply, as in sigma_1(0, 0, 3).</summary>
    public IReadOnlyList<string> PlyFields { get; init; } = [];

    /// <summary>Functions of an edge's name, as in reaction_x('left').</summary>
    public IReadOnlyList<string> EdgeTotals { get; init; } = [];

    /// <summary>Explains a name that would be known elsewhere or under other conditions; null for any other.</summary>
    public Func<string, string?> Explain { get; init; } = _ => null;

    /// <summary>The functions that it adds to those of every formula.</summary>
    public IEnumerable<string> Callable => (HasPosition ? [] : Fields).Concat(PlyFields).Concat(EdgeTotals);

    public Variable? Find(string name) => Variables.FirstOrDefault(variable => variable.Name == name);

    /// <summary>Refuses a key that formulas could not use as a name of its own.</summary>
    public static void RequireNewName(Entry entry, IEnumerable<string> taken)
    {
        if (!Cursor.IsName(entry.Key))
        {
            throw entry.KeyOrigin.Fault(
                $"{Hints.Quote(entry.Key)} is no name. Start with a letter, and go on with letters, digits and _.");
        }

        if (Functions.IsReserved(entry.Key) || taken.Contains(entry.Key))
        {
            throw entry.KeyOrigin.Fault($"the name '{entry.Key}' already has a meaning. Choose another.");
        }
    }

    /// <summary>The same for a parameter or an output, which becomes a column and so cannot have a built-in one's name.</summary>
    public static void RequireNewColumnName(Entry entry, IEnumerable<string> taken) =>
        RequireNewName(entry, BuiltInColumns.Find(entry.Key) is null ? taken : [entry.Key]);

    public static Vocabulary Of(IEnumerable<Column> columns) => new([.. columns.Select((column, slot) =>
        new Variable(column.Name, slot, column.Kind != ColumnKind.Text, column.Kind == ColumnKind.Text))]);
}
