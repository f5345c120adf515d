using PlateSweep.Storage.Rows;
using ScottPlot;

namespace PlateSweep.StudyClient.Plots;

/// <summary>A dot for each row, and the Pareto front if it is known which way is better on both axes.</summary>
internal static class ScatterFigure
{
    /// <summary>Of dots that fall on one place of a grid this fine, one is drawn.</summary>
    private const int Places = 240;

    private const int Shades = 64;

    public static Figure Draw(SweepData data)
    {
        var (x, y, rows) = (data.X, data.Y, data.Drawable());

        // A cell without a bound has no place on an axis, but its design may still beat others.
        var front = x.Sense != 0 && y.Sense != 0 ? Front(x, y, data.Rows).FindAll(row => double.IsFinite(x[row] + y[row])) : [];
        var figure = data.Begin(rows.Length);
        var (column, line) = (Level(x, rows, Places), Level(y, rows, Places));
        var dots = rows.DistinctBy(row => (column(row), line(row))).ToList();
        var size = dots.Count < 500 ? 8 : dots.Count < 5000 ? 6 : 5;
        Coordinates At(int row) => new(x[row], y[row]);
        if (data.Color is { } color)
        {
            var scale = new ColorScale(rows.Min(row => color[row]), rows.Max(row => color[row]));
            foreach (var shade in dots.GroupBy(row => Math.Round(scale.GetRange().Normalize(color[row]) * Shades)))
            {
                figure.Plot.Add.Markers(
                    shade.Select(At).ToArray(), MarkerShape.FilledCircle, size, scale.Colormap.GetColor(shade.Key / Shades));
            }

            figure.ColorBar(scale, color.Label, color.Ticks());
        }
        else
        {
            figure.Plot.Add.Markers(dots.Select(At).ToArray(), MarkerShape.FilledCircle, size, Figure.Ink(0));
        }

        if (front.Count > 0)
        {
            var steps = figure.Line(front.DistinctBy(row => (column(row), line(row))).Select(At), Figure.Ink(1), 1.6f);
            (steps.MarkerShape, steps.MarkerSize, steps.MarkerLineWidth) =
                (MarkerShape.OpenCircle, front.Count < 100 ? size + 6 : 0, 1.6f);
            steps.ConnectStyle = ConnectStyle.StepHorizontal;
            steps.LegendText = $"Pareto front of {front.Count:N0}: {x.Best} {x.Column.Name}, {y.Best} {y.Column.Name}";
            figure.Plot.ShowLegend(Edge.Bottom);
        }

        figure.Plot.Axes.Margins(0.06, 0.08);
        return figure;
    }

    /// <summary>The rows that no other betters on one axis without being worse on the other, from the best x on.</summary>
    private static List<int> Front(Dimension x, Dimension y, IEnumerable<int> rows)
    {
        var front = new ParetoFront();
        foreach (var row in rows)
        {
            front.Offer(row, [x.Sense * x[row], y.Sense * y[row]]);
        }

        return [.. front.Points.Reverse().Select(row => (int)row)];
    }

    private static Func<int, int> Level(Dimension dimension, int[] rows, int levels)
    {
        var (least, most) = ColorScale.Widened(rows.Min(row => dimension[row]), rows.Max(row => dimension[row]));
        return row => (int)((dimension[row] - least) / (most - least) * levels);
    }
}
