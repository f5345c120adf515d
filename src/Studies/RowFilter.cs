using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies;

/// <summary>A condition on result rows, written as a formula of their columns. Thread-safe.</summary>
public sealed class RowFilter
{
    private readonly Formula _condition;

    private RowFilter(Formula condition) => _condition = condition;

    /// <exception cref="StudyException">The formula cannot be read, or names no such column.</exception>
    public static RowFilter Parse(string formula, IReadOnlyList<Column> columns) =>
        new(new Formula(formula, new Origin("--where", ""), Vocabulary.Of(columns)));

    /// <summary>Whether the condition holds. It does not if it rests on an empty cell.</summary>
    /// <exception cref="StudyException">The formula is undefined for this row, as sqrt(-1) is.</exception>
    public bool Matches(IReadOnlyList<Cell> cells) =>
        _condition.Evaluate(new Bindings(cells as Cell[] ?? [.. cells])) is not (null or 0);
}
