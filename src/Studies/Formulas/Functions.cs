namespace PlateSweep.Studies.Formulas;

/// <summary>The operators and functions that every formula has. False is 0, and true is 1 or any other number.</summary>
internal static class Functions
{
    public static readonly IReadOnlyDictionary<string, Func<double, double>> Unary = new Dictionary<string, Func<double, double>>
    {
        ["-"] = a => 0 - a,
        ["not"] = a => Truth(a == 0),
        ["abs"] = Math.Abs,
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["log10"] = Math.Log10,
        ["floor"] = a => Math.Floor(WithoutRoundOff(a)),
        ["ceil"] = a => Math.Ceiling(WithoutRoundOff(a)) + 0.0,
        ["round"] = a => Round(a, 0),
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["deg"] = double.RadiansToDegrees,
        ["rad"] = double.DegreesToRadians,
    };

    public static readonly IReadOnlyDictionary<string, Func<double, double, double>> Binary =
        new Dictionary<string, Func<double, double, double>>
        {
            ["+"] = (a, b) => a + b,
            ["-"] = (a, b) => a - b,
            ["*"] = (a, b) => a * b,
            ["/"] = (a, b) => a / b,
            ["^"] = (a, b) => b == 2 ? a * a : Math.Pow(a, b),
            ["<"] = (a, b) => Truth(a < b),
            ["<="] = (a, b) => Truth(a <= b),
            [">"] = (a, b) => Truth(a > b),
            [">="] = (a, b) => Truth(a >= b),
            ["=="] = (a, b) => Truth(a == b),
            ["!="] = (a, b) => Truth(a != b),
            ["atan2"] = Math.Atan2,
            ["round"] = Round,
            ["min"] = Math.Min,
            ["max"] = Math.Max,
        };

    public static IEnumerable<string> Names =>
        Unary.Keys.Concat(Binary.Keys).Append("if").Distinct().Where(name => name != "not" && Cursor.IsName(name));

    /// <summary>The names that may have any letter case. LOG and ATAN2 may not: a spreadsheet's mean something else.</summary>
    public static IEnumerable<string> CaseFreeNames => Names.Append("not").Where(name => name is not ("log" or "atan2"));

    /// <summary>Whether formulas give this word a meaning of their own wherever it stands.</summary>
    public static bool IsReserved(string name) => name is "x" or "y" or "pi" or "and" or "or" or "not";

    public static double Truth(bool holds) => holds ? 1 : 0;

    /// <summary>Halves go away from zero, as in a spreadsheet.</summary>
    private static double Round(double value, double decimals)
    {
        if (!double.IsInteger(decimals))
        {
            return double.NaN;
        }

        var scale = Math.Pow(10, Math.Abs(decimals));
        var halves = WithoutRoundOff(2 * (decimals < 0 ? value / scale : value * scale));
        var whole = Math.Round(halves / 2, MidpointRounding.AwayFromZero) + 0.0;
        return decimals < 0 ? whole * scale : whole / scale;
    }

    /// <summary>0.3 / 0.1 falls just short of 3, and its floor must be 3 all the same.</summary>
    private static double WithoutRoundOff(double value)
    {
        var whole = Math.Round(value);
        return Math.Abs(value - whole) <= 1e-14 * Math.Max(1, Math.Abs(value)) ? whole + 0.0 : value;
    }
}
