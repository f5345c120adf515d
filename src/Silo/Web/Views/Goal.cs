using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>A column of numbers to be made as large, or as small, as can be.</summary>
/// <param name="IsUnbounded">Whether an empty cell of a solved row is larger than any number.</param>
internal sealed record Goal(int Column, bool Maximize, bool IsUnbounded = false)
{
    /// <summary>More is better. Null for a row that has no number.</summary>
    public double? MeritOf(ResultRow row)
    {
        var cell = row.Cells[Column];
        var value = row.Failed ? null : IsUnbounded && cell.IsEmpty ? double.PositiveInfinity : cell.Number;
        return Maximize ? value : -value;
    }

    /// <summary>A solved row beats a failed one, and the earlier point wins a tie.</summary>
    public bool Prefers(ResultRow row, ResultRow rival) => Nullable.Compare(MeritOf(row), MeritOf(rival)) switch
    {
        0 => row.Failed == rival.Failed ? row.Point < rival.Point : rival.Failed,
        var order => order > 0,
    };
}
