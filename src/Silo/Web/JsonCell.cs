using PlateSweep.Studies;

namespace PlateSweep.Silo.Web;

/// <summary>How the routes send a cell.</summary>
internal static class JsonCell
{
    /// <summary>The cell's number, unless it has none that JSON can hold.</summary>
    public static double? NumberOf(Cell cell) => cell.Number is { } number && double.IsFinite(number) ? number : null;

    /// <summary>A number, a text or null.</summary>
    public static object? Of(Cell cell) => NumberOf(cell) is { } number ? number : cell.Text;
}
