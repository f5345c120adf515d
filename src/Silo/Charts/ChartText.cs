using System.Text;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts;

/// <summary>How numbers, cells and units are written on charts.</summary>
internal static class ChartText
{
    private const int LongestValue = 30;

    public static string Title(string name, string unit) => unit == "" ? name : $"{name} ({unit})";

    public static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(double value, int digits = 6)
    {
        // Adding zero turns a negative zero into a positive one.
        var text = (value + 0.0).ToString($"G{digits}", null);
        if (Math.Abs(value) is >= 1 and < 1e7 && text.Contains('E'))
        {
            text = $"{double.Parse(text, null):F0}";
        }

        return text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e').Replace('-', '−');
    }

    /// <summary>A cell in few enough characters for a tick or a legend.</summary>
    public static string Value(Cell cell) =>
        cell.Number is { } number ? Number(number) : Shortened(cell.Text ?? "empty", LongestValue);

    /// <summary>Control characters become spaces, since an SVG file has no place for them.</summary>
    public static string Shortened(string text, int most)
    {
        var kept = text.EnumerateRunes().Take(most).Select(rune => Rune.IsControl(rune) ? " " : $"{rune}");
        return string.Concat(kept) + (text.EnumerateRunes().Count() > most ? "…" : "");
    }
}
