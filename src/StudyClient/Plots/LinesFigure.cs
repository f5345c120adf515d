using ScottPlot;
using ScottPlot.TickGenerators;

namespace PlateSweep.StudyClient.Plots;

/// <summary>One column against another, with a line for each combination of the series.</summary>
internal static class LinesFigure
{
    private const int MostLines = 28;
    private const int MostMarked = 60;

    /// <summary>A longer line keeps the extremes of this many stretches, which looks the same.</summary>
    private const int Stretches = 1000;

    private static readonly MarkerShape[] Shapes =
        [MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond];

    public static Figure Draw(SweepData data)
    {
        var rows = data.Drawable();
        var lines = Lines(data, rows);
        var figure = data.Begin(rows.Length, Remark(data, rows, lines));
        Add(figure, lines);
        return figure;
    }

    /// <summary>On logarithmic axes. What is no error already is compared with the finest model of its line.</summary>
    public static Figure DrawConvergence(SweepData data)
    {
        var rows = data.Drawable(row => data.X[row] > 0);
        var lines = Lines(data, rows);
        var isError = data.Y.Column.IsError;
        var logarithms = lines.ConvertAll(line => line with
        {
            Points = [.. line.Points
                .Select(at => new Coordinates(
                    Math.Log10(at.X), Math.Log10(Math.Abs(isError ? at.Y : at.Y / line.Finest - 1))))
                .Where(at => double.IsFinite(at.Y))],
        }).FindAll(line => line.Points.Length > 0);
        if (logarithms.Count == 0)
        {
            throw new RefusalException(
                $"{data.Y.Column.Name} does not change with {data.X.Column.Name}, so it cannot converge. Try --kind lines.");
        }

        var figure = data.Begin(rows.Length, Remark(data, rows, lines));
        figure.Axes(data.X.Label, isError ? data.Y.Label : $"relative difference of {data.Y.Column.Name} from the finest model");
        var points = logarithms.SelectMany(line => line.Points).ToList();
        figure.Plot.Axes.Bottom.TickGenerator = Decades(points.Min(at => at.X), points.Max(at => at.X));
        figure.Plot.Axes.Left.TickGenerator = Decades(points.Min(at => at.Y), points.Max(at => at.Y));
        Add(figure, logarithms);
        return figure;
    }

    private static List<Line> Lines(SweepData data, int[] rows)
    {
        var groups = rows.GroupBy(row => string.Join(", ", data.Series.Select(series => series.Name(series[row])))).ToList();
        var names = string.Join(", ", data.Series.Select(series => series.Column.Name));
        return groups.Count > MostLines
            ? throw new RefusalException(
                $"--series: {names} would give {groups.Count} lines, and {MostLines} can be told apart. Narrow them with --where.")
            : groups.ConvertAll(group => LineOf(data, [.. group]));
    }

    private static Line LineOf(SweepData data, int[] rows)
    {
        var name = string.Join(", ", data.Series.Select(series => series.Column.Kind == Studies.ColumnKind.Text
            ? series.Name(series[rows[0]])
            : $"{series.Column.Name} = {series.Name(series[rows[0]])}"));
        double Better(double value, int row) => data.Y.Beats(data.Y[row], value) ? data.Y[row] : value;
        var best = rows.AggregateBy(row => data.X[row], double.NaN, Better).ToDictionary();

        // The finest model is at the small end of a cell size, and at the large end of an order.
        var finest = rows.MaxBy(row => (data.Unknowns?[row], data.X[row]));
        return new Line(
            name, [.. best.Select(place => new Coordinates(place.Key, place.Value)).OrderBy(at => at.X)], best[data.X[finest]]);
    }

    private static string? Remark(SweepData data, int[] rows, List<Line> lines) =>
        lines.Sum(line => line.Points.Length) < rows.Length
        ? $"the {data.Y.Best} {data.Y.Column.Name} at each {data.X.Column.Name}"
        : null;

    private static void Add(Figure figure, List<Line> lines)
    {
        foreach (var (index, (name, points, _)) in lines.Index())
        {
            var kept = points.Length <= 2 * Stretches ? points : points.Chunk(points.Length / Stretches)
                .SelectMany(stretch => new[] { stretch.MinBy(at => at.Y), stretch.MaxBy(at => at.Y) }.OrderBy(at => at.X));
            var line = figure.Line(kept, Figure.Ink(index), 2);
            (line.LegendText, line.LinePattern) = (Figure.Shortened(name, 50), Figure.Dashes(index));
            (line.MarkerShape, line.MarkerSize) = (Shapes[index % Shapes.Length], points.Length <= MostMarked ? 7 : 0);
        }

        figure.Plot.Axes.Margins(0.04, 0.06);
        if (lines[0].Name != "")
        {
            figure.Plot.ShowLegend(Edge.Right);
        }
    }

    private static NumericManual Decades(double least, double most)
    {
        var ticks = new NumericManual();
        for (var power = (int)Math.Floor(least) - 1; power <= most + 1; power++)
        {
            for (var digit = 1; digit < 10; digit++)
            {
                if (digit == 1 || most - least < 0.8 || (most - least < 2.5 && digit is 2 or 5))
                {
                    ticks.AddMajor(power + Math.Log10(digit), Figure.Number(digit * Math.Pow(10, power)));
                }
                else
                {
                    ticks.AddMinor(power + Math.Log10(digit));
                }
            }
        }

        return ticks;
    }

    /// <param name="Finest">Its value where the model has the most unknowns.</param>
    private sealed record Line(string Name, Coordinates[] Points, double Finest);
}
