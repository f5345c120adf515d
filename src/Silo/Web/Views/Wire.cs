using PlateSweep.Studies;
using PlateSweep.Studies.Results;

namespace PlateSweep.Silo.Web.Views;

/// <summary>Cells as the charts take them.</summary>
internal static class Wire
{
    /// <summary>A text, a number that JSON can hold, or null.</summary>
    public static object? Of(Cell cell) => cell.Number is { } number && double.IsFinite(number) ? number : cell.Text;

    /// <summary>What stands in a table or on an axis for a cell without a bound.</summary>
    public static string UnboundedWord(Column column) => IsRadius(column) ? "straight" : "unbounded";

    public static bool IsRadius(Column column) => column.Name == ColumnNames.SteeringRadius;
}
