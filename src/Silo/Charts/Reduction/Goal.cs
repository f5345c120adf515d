using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>A column of numbers to be made as large, or as small, as can be.</summary>
/// <param name="Index">The column's index among a row's cells.</param>
/// <param name="Column">With it, <see cref="Unbounded"/> cells count. Without it, only numbers do.</param>
internal sealed record Goal(int Index, bool Maximize, Column? Column = null)
{
    /// <summary>More is better. A row that failed or has no number has none.</summary>
    public double? MeritOf(ResultRow row)
    {
        if (row.Failed)
        {
            return null;
        }

        var cell = row.Cells[Index];
        var value = Column is null ? cell.Number : Unbounded.NumberOf(Column, cell, isSolved: true);
        return Maximize ? value : -value;
    }

    /// <summary>A solved row beats a failed one, and the earlier point wins a tie.</summary>
    public bool Prefers(ResultRow row, ResultRow rival)
    {
        var order = Nullable.Compare(MeritOf(row), MeritOf(rival));
        if (order != 0)
        {
            return order > 0;
        }

        return row.Failed == rival.Failed ? row.Point < rival.Point : rival.Failed;
    }
}
