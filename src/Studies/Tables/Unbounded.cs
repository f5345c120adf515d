namespace PlateSweep.Studies.Tables;

/// <summary>
/// The rule for results without a bound: the steering radius of straight fibres, and the buckling or reserve factor of a plate
/// that cannot buckle or break. Their cells are empty in files, and beyond every number in formulas, filters and rankings.
/// </summary>
/// <remarks>
/// In a column with <see cref="ColumnDefinition.WhenEmpty"/>, every empty cell of a solved row is one. Outputs and higher
/// buckling modes may be empty for other reasons, so there the cell itself says so: see <see cref="Cell.Beyond"/>.
/// </remarks>
internal static class Unbounded
{
    /// <summary>
    /// Stands for infinity in filters and in the store, and leaves room for arithmetic. Its digits keep it apart from any result.
    /// </summary>
    public const double StandIn = 1.000000000271828e100;

    /// <summary>A cell's number, which is infinite if it has no bound. Null for a text, and for any other empty cell.</summary>
    /// <param name="isSolved">Whether its row's status is ok.</param>
    public static double? NumberOf(Column column, Cell cell, bool isSolved)
    {
        if ((cell.Number ?? cell.Infinity) is { } number)
        {
            return number;
        }

        return cell.IsEmpty && isSolved && column.IsUnboundedWhenEmpty() ? double.PositiveInfinity : null;
    }

    /// <summary>
    /// A row's cells, with a number of this size for each unbounded one in these slots. The array is copied only if it has any.
    /// </summary>
    public static Cell[] Replaced(Cell[] cells, IReadOnlyList<Column> columns, int[] slots, bool isSolved, double size)
    {
        var replaced = cells;
        foreach (var slot in slots)
        {
            if (cells[slot].IsEmpty && NumberOf(columns[slot], cells[slot], isSolved) is { } infinity)
            {
                if (replaced == cells)
                {
                    replaced = [.. cells];
                }

                replaced[slot] = Cell.Of(double.CopySign(size, infinity));
            }
        }

        return replaced;
    }
}
