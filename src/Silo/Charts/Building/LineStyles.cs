using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>Styles that tell the lines of a chart apart.</summary>
internal static class LineStyles
{
    private const int Hues = (int)Hue.Black + 1;
    private const int Dashes = (int)Dash.LongDashed + 1;
    private const int Symbols = (int)Symbol.TriangleDown + 1;

    /// <summary>The sequential scale ends in a yellow that is too pale for a line.</summary>
    private const double LastShade = 0.92;

    /// <summary>The style of one of several lines that have nothing in common.</summary>
    public static Style Nth(int index) =>
        new((Hue)(index % Hues)) { Dash = (Dash)(index / Hues % Dashes), Symbol = (Symbol)(index % Symbols) };

    /// <summary>Colours and symbols follow the series' last column, and dashes the others if there are enough.</summary>
    /// <param name="keys">For each line, its values in the columns of the series.</param>
    public static List<Style> Of(IReadOnlyList<Cell[]> keys)
    {
        var groups = keys.Select(key => string.Join('\n', key.SkipLast(1))).ToList();
        var members = keys.Select(key => key.LastOrDefault()).ToList();
        var distinctGroups = groups.Distinct().ToList();
        var distinctMembers = members.Distinct().OrderBy(member => member.Number).ToList();

        // Numbers have an order, so shades of one scale can stand for more of them than there are hues.
        var needsShades = distinctMembers.Count > Hues;
        if (distinctGroups.Count > Dashes || (needsShades && members.Exists(member => member.Number is null)))
        {
            return [.. Enumerable.Range(0, keys.Count).Select(Nth)];
        }

        Style StyleOf(string group, Cell member)
        {
            var index = distinctMembers.IndexOf(member);
            return Nth(index) with
            {
                Shade = needsShades ? LastShade * index / (distinctMembers.Count - 1) : null,
                Dash = (Dash)distinctGroups.IndexOf(group),
            };
        }

        return [.. groups.Zip(members, StyleOf)];
    }
}
