using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies;

/// <summary>A condition on result rows, written as a formula of their columns. Thread-safe.</summary>
public sealed class RowFilter
{
    private readonly Formula _condition;

    private RowFilter(Formula condition, IReadOnlyList<Column> columns)
    {
        _condition = condition;
        Columns = columns;
    }

    /// <summary>The tree that <see cref="Matches"/> evaluates, and that the store translates into SQL.</summary>
    internal Expression Syntax => _condition.Syntax;

    /// <summary>The columns against which the tree was checked.</summary>
    internal IReadOnlyList<Column> Columns { get; }

    /// <exception cref="StudyException">The formula cannot be read, or names no such column.</exception>
    public static RowFilter Parse(string formula, IReadOnlyList<Column> columns) =>
        new(new Formula(formula, new Origin("--where", ""), Vocabulary.Of(columns)), columns);

    /// <summary>
    /// Whether the condition holds. It does not if it rests on an empty cell that is not <see cref="Unbounded"/>.
    /// </summary>
    /// <exception cref="StudyException">The formula is undefined for this row, as sqrt(-1) is.</exception>
    public bool Matches(IReadOnlyList<Cell> cells)
    {
        var read = cells as Cell[] ?? [.. cells];
        if (Array.Exists(_condition.Slots, slot => cells[slot].IsEmpty))
        {
            read = Unbounded.Replaced(read, Columns, _condition.Slots, IsSolved(read), Unbounded.StandIn);
        }

        return _condition.Evaluate(new Bindings(read)) is not (null or 0);
    }

    private bool IsSolved(Cell[] cells) =>
        Columns.Zip(cells).Any(pair => pair.First.Name == BuiltInColumns.Status.Name && pair.Second.Text == "ok");
}
