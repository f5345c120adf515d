using System.Buffers;
using System.Text.RegularExpressions;

namespace PlateSweep.Studies.Tables;

/// <summary>
/// The apostrophe that keeps a spreadsheet from taking a text for a formula. Results get it when they are written as CSV, and
/// lose it when they are read back as a table of points.
/// </summary>
internal static partial class SpreadsheetGuard
{
    /// <summary>A spreadsheet that splits at another separator ignores our quotes, and starts a cell after each one.</summary>
    private const string CellStart = @"(?:^|[;\t\r\n])";

    private const string BeforeFormula = """(?=[\s"]*[-=+@])""";

    private static readonly SearchValues<char> FormulaSigns = SearchValues.Create("=+-@");

    public static string Add(string text) => text.AsSpan().ContainsAny(FormulaSigns) ? Unguarded().Replace(text, "$0'") : text;

    public static string Remove(string text) => Guard().Replace(text, "");

    [GeneratedRegex(CellStart + BeforeFormula)]
    private static partial Regex Unguarded();

    [GeneratedRegex($"(?<={CellStart})'{BeforeFormula}")]
    private static partial Regex Guard();
}
