using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>The best of the rows at a place on a line.</summary>
internal sealed record LineMark(object? X, object? Y, long Point, long Rows);

/// <param name="Key">The values of the series' columns.</param>
internal sealed record Line(IReadOnlyList<object?> Key, IReadOnlyList<LineMark> Marks);

/// <summary>One column along another, with a line for each combination of the series. Only solved rows count.</summary>
/// <param name="LeftOut">Rows with no place on the axis, or on lines beyond the last that is drawn.</param>
internal sealed record LineChart(IReadOnlyList<Line> Lines, bool IsBinned, long LeftOut)
{
    private const int MostLines = 24;
    private const int MostMarks = 400;

    /// <param name="rows">With the column of the axis, that of the value, and then those of the series.</param>
    public static LineChart Of(ChartRows rows, bool maximize, bool isLogarithmic, CancellationToken cancellation)
    {
        int[] series = [.. Enumerable.Range(2, rows.Columns.Count - 2)];
        var (along, firsts, goal) = (new Axis(MostMarks), new List<ResultRow>(), rows.GoalOf(1, maximize));
        var best = new BestRows(along, new Axis(MostLines), goal);
        foreach (var row in rows.Read(cancellation).Where(row => !row.Failed))
        {
            var line = 0;
            while (line < firsts.Count && !Agree(firsts[line], row, series))
            {
                line++;
            }

            if (line == firsts.Count && line < MostLines)
            {
                firsts.Add(row);
            }

            var place = rows.PlaceOf(row, 0);
            place = isLogarithmic ? Cell.Of(Math.Log2(place.Number ?? 0)) : place;
            best.Add(place, line < MostLines ? Cell.Of(line) : Cell.Empty, row);
        }

        var lines = best.ToList().GroupBy(place => place.Y).OrderBy(line => line.Key).Select(line => new Line(
            [.. series.Select(column => Wire.Of(line.First().Best.Cells[column]))],
            [.. line.Select(place => new LineMark(
                Wire.Of(rows.PlaceOf(place.Best, 0)), Wire.Of(place.Best.Cells[goal.Column]),
                place.Best.Point, place.Rows))]));
        return new LineChart([.. lines], along.Width > 0, best.LeftOut);
    }

    private static bool Agree(ResultRow one, ResultRow other, int[] columns)
    {
        foreach (var column in columns)
        {
            if (one.Cells[column] != other.Cells[column])
            {
                return false;
            }
        }

        return true;
    }
}
