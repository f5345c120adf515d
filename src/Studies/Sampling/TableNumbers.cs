using System.Globalization;
using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Sampling;

/// <summary>Reads numbers with a decimal point or comma. 1,250 is read only if the table shows which it uses.</summary>
internal sealed partial class TableNumbers
{
    private readonly char? _decimalMark;

    public TableNumbers(TableRows table, IEnumerable<string> cells)
    {
        var unambiguous = cells.Where(cell => Plain().IsMatch(cell) && !MayBeThousands().IsMatch(cell));
        var marks = unambiguous.SelectMany(cell => cell.Where(sign => sign is '.' or ',')).Distinct().ToList();

        // Spreadsheets separate by semicolons where the comma is the decimal mark, and a point may then group thousands.
        var hasSemicolons = table.Delimiter == ";" && table.Header.Cells.Length > 1;
        _decimalMark = marks switch
        {
            [var only] => only,
            [] when !hasSemicolons => '.',
            _ => null,
        };
    }

    /// <summary>Whether a cell is meant as a number, readable or not.</summary>
    public static bool Resembles(string cell) => Numeric().IsMatch(cell);

    public double Read(string cell, Func<Origin> place)
    {
        if (MayBeThousands().IsMatch(cell) && cell[^4] != _decimalMark)
        {
            throw place().Fault(
                $"{Hints.Quote(cell)} could be {cell.Remove(cell.Length - 4, 1)} or a number with three decimals. " +
                $"Write it without the separator, or with a fourth decimal: {cell}0.");
        }

        var digits = cell.Replace(',', '.').Replace('−', '-').Replace('–', '-');
        var number = Plain().IsMatch(cell) ? double.Parse(digits, CultureInfo.InvariantCulture) : double.NaN;
        if (!double.IsFinite(number))
        {
            throw place().Fault($"{Hints.Quote(cell)} is no plain number. Write it without a unit or thousands separators.");
        }

        // Adding zero turns -0 into 0.
        return number + 0.0;
    }

    [GeneratedRegex(@"^[-+−–]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+−]?[0-9]+)?$")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^[-+−–]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeThousands();

    [GeneratedRegex(@"^[-+−–]?[.,]?[0-9][0-9.,'’ ]*([eE][-+−]?[0-9]+)?[%°]?$")]
    private static partial Regex Numeric();
}
