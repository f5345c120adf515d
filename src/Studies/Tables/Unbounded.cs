using PlateSweep.Studies.Results;

namespace PlateSweep.Studies.Tables;

/// <summary>
/// The rule for results without a bound: the steering radius of straight fibres, and the buckling or reserve factor of a plate
/// that cannot buckle or break. Their cells are empty in files, and beyond every number in formulas, filters and rankings.
/// </summary>
/// <remarks>
/// In three columns, every empty cell of a solved row is one. Outputs and higher buckling modes may be empty for other reasons,
/// so there the cell itself says so: see <see cref="Cell.Beyond"/>.
/// </remarks>
internal static class Unbounded
{
    /// <summary>
    /// Stands for infinity in filters and in the store, and leaves room for arithmetic. Its digits keep it apart from any result.
    /// </summary>
    public const double StandIn = 1.000000000271828e100;

    private static readonly Dictionary<string, string> Meanings = new()
    {
        [ColumnNames.SteeringRadius] = "straight fibres",
        [ColumnNames.Buckling(1)] = "no buckling",
        [ColumnNames.ReserveFactor] = "no failure",
    };

    /// <summary>A cell's number, which is infinite if it has no bound. Null for a text, and for any other empty cell.</summary>
    /// <param name="isSolved">Whether its row's status is ok.</param>
    public static double? NumberOf(Column column, Cell cell, bool isSolved) =>
        cell.Number ?? cell.Infinity ?? (cell.IsEmpty && isSolved && HasColumn(column.Name) ? double.PositiveInfinity : null);

    /// <summary>What it means that a cell of this column has no bound, such as "straight fibres".</summary>
    public static string MeaningIn(Column column) => Meanings.GetValueOrDefault(column.Name, $"unbounded {column.Name}");

    public static bool HasColumn(string name) => Meanings.ContainsKey(name);

    /// <summary>
    /// A row's cells with a number of this size in place of the unbounded ones among some; the same array if none is.
    /// </summary>
    public static Cell[] Replaced(Cell[] cells, IReadOnlyList<Column> columns, int[] slots, bool isSolved, double size)
    {
        var replaced = cells;
        foreach (var slot in slots)
        {
            if (cells[slot].IsEmpty && NumberOf(columns[slot], cells[slot], isSolved) is { } infinity)
            {
                replaced = replaced == cells ? [.. cells] : replaced;
                replaced[slot] = Cell.Of(double.CopySign(size, infinity));
            }
        }

        return replaced;
    }
}
