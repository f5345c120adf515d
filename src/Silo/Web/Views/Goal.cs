using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Web.Views;

/// <summary>A column of numbers to be made as large, or as small, as can be.</summary>
/// <param name="Definition">With it, <see cref="Unbounded"/> cells count. Without it, only numbers do.</param>
internal sealed record Goal(int Column, bool Maximize, Column? Definition = null)
{
    /// <summary>More is better. Null for a row that has no number.</summary>
    public double? MeritOf(ResultRow row)
    {
        var cell = row.Cells[Column];
        var value = row.Failed ? null : Definition is null ? cell.Number : Unbounded.NumberOf(Definition, cell, isSolved: true);
        return Maximize ? value : -value;
    }

    /// <summary>A solved row beats a failed one, and the earlier point wins a tie.</summary>
    public bool Prefers(ResultRow row, ResultRow rival) => Nullable.Compare(MeritOf(row), MeritOf(rival)) switch
    {
        0 => row.Failed == rival.Failed ? row.Point < rival.Point : rival.Failed,
        var order => order > 0,
    };
}
