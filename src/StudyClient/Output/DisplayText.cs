using System.Globalization;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.StudyClient.Output;

/// <summary>Values as people read them.</summary>
internal static class DisplayText
{
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Title(Revision revision) =>
        revision.Number == 1 ? revision.Study : $"{revision.Study}, revision {revision.Number}";

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 10 => $"{time.TotalSeconds:0.#} s",
        < 60 => $"{time.Seconds} s",
        < 3600 => $"{time.Minutes} min {time.Seconds} s",
        _ => $"{(long)time.TotalHours} h {time.Minutes} min",
    };

    public static string Rate(double perSecond) => perSecond switch
    {
        < 1 => $"{Duration(TimeSpan.FromSeconds(1 / perSecond))} a point",
        < 10 => $"{perSecond:0.0} points/s",
        _ => $"{perSecond:0} points/s",
    };

    /// <summary>A cell of a table: results to six digits, but parameters and counts in full, as they tell rows apart.</summary>
    public static string Of(Cell cell, Column column) => cell.Number switch
    {
        null => Terminal.Printable(cell.Text ?? ""),
        { } number when column.Kind == ColumnKind.Integer || column.Role == ColumnRole.Parameter => $"{number:g12}",
        { } number => number.ToString(column.Definition.NumberFormat ?? "g6", CultureInfo.InvariantCulture),
    };
}
