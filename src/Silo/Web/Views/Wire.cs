using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>Cells as the charts take them.</summary>
internal static class Wire
{
    /// <summary>A text, a number that JSON can hold, or null.</summary>
    public static object? Of(Cell cell) => cell.Number is { } number && double.IsFinite(number) ? number : cell.Text;
}
