using PlateSweep.Silo.Charts;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace PlateSweep.StudyClient.Plots;

/// <summary>Draws a chart with ScottPlot. What the chart shows was decided when it was built.</summary>
internal static class ChartFigure
{
    /// <summary>Cells are drawn with at least this many pixels on a side, since an SVG viewer would blur a small image.</summary>
    private const int RasterPixels = 1000;

    /// <summary>ScottPlot gives a set of symbols one colour, so coloured ones are sorted into this many sets.</summary>
    private const int Shades = 64;

    private const int MapHeight = 860;

    public static Figure Draw(Chart chart)
    {
        var figure = new Figure(chart.Title, chart.Notes.Where(note => !note.IsTip).Select(SentenceOf));
        var axes = figure.Plot.Axes;
        figure.LabelAxes(chart.X.Title, chart.Y.Title);
        axes.Bottom.TickGenerator = TicksOf(chart.X);
        axes.Left.TickGenerator = TicksOf(chart.Y);
        foreach (var layer in chart.Layers)
        {
            switch (layer)
            {
                case CellLayer cells when chart.Color is { } bar:
                    AddCells(figure, cells, bar);
                    break;
                case LineLayer lines:
                    AddLines(figure, lines);
                    break;
                case PointLayer points:
                    AddPoints(figure, points, chart.Color);
                    break;
            }
        }

        AddParallelAxes(figure, chart.ParallelAxes);
        if (chart.Color is { } color)
        {
            figure.AddColorBar(ScaleOf(color), color.Title, TicksOf(color));
        }

        // A lone entry may be long, and a colour bar takes the right side.
        var entries = chart.Layers.Count(layer => layer.Name is not null);
        if (entries > 0)
        {
            figure.Plot.ShowLegend(entries == 1 || chart.Color is not null ? Edge.Bottom : Edge.Right);
        }

        axes.SetLimits(chart.X.From, chart.X.To, chart.Y.From, chart.Y.To);
        return figure;
    }

    private static void AddCells(Figure figure, CellLayer cells, Axis bar)
    {
        var across = cells.Across;
        var up = cells.Up;
        var width = (RasterPixels + across.Count - 1) / across.Count;
        var height = (RasterPixels + up.Count - 1) / up.Count;
        var raster = Figure.EmptyRaster(height * up.Count, width * across.Count);
        foreach (var mark in cells.Marks)
        {
            var left = width * across.IndexAt(mark.X);
            var top = height * (up.Count - 1 - up.IndexAt(mark.Y));
            for (var pixel = 0; pixel < width * height; pixel++)
            {
                raster[top + pixel / width, left + pixel % width] = mark.Color ?? double.NaN;
            }
        }

        var extent = new CoordinateRect(
            across.MiddleOf(0) - across.Step / 2,
            across.MiddleOf(across.Count) - across.Step / 2,
            up.MiddleOf(0) - up.Step / 2,
            up.MiddleOf(up.Count) - up.Step / 2);
        figure.Height = MapHeight;
        figure.AddRaster(raster, extent, ScaleOf(bar));
    }

    private static void AddLines(Figure figure, LineLayer lines)
    {
        var style = lines.Style;
        foreach (var (index, path) in lines.Paths.Index())
        {
            var line = figure.AddLine(path.Select(CoordinatesOf), ColorOf(style), style.LineWidth, style.Dash);
            line.ConnectStyle = lines.IsStepped ? ConnectStyle.StepHorizontal : ConnectStyle.Straight;
            line.MarkerShape = ShapeOf(style.Symbol);
            line.MarkerSize = (float)style.SymbolSize;
            line.MarkerLineWidth = IsOutline(style.Symbol) ? (float)style.LineWidth : 0;
            line.LegendText = index == 0 ? lines.Name ?? "" : "";
        }
    }

    private static void AddPoints(Figure figure, PointLayer points, Axis? bar)
    {
        double? ShadeOf(Mark mark) =>
            mark.Color is { } position && bar is not null ? Math.Round(bar.ShareOf(position) * Shades) / Shades : null;

        foreach (var (index, marks) in points.Marks.GroupBy(ShadeOf).Index())
        {
            var style = points.Style with { Shade = marks.Key ?? points.Style.Shade };
            var symbols = figure.Plot.Add.Markers(
                marks.Select(CoordinatesOf).ToArray(), ShapeOf(style.Symbol), (float)style.SymbolSize, ColorOf(style));
            symbols.MarkerStyle.LineWidth = IsOutline(style.Symbol) ? (float)style.LineWidth : 0;
            symbols.LegendText = index == 0 ? points.Name ?? "" : "";
        }
    }

    private static void AddParallelAxes(Figure figure, IReadOnlyList<ParallelAxis> axes)
    {
        foreach (var (x, (_, axis)) in axes.Index())
        {
            figure.Plot.HideGrid();
            figure.AddLine([new(x, 0), new(x, 1)], Figure.Dark, 1);
            foreach (var tick in axis.Ticks?.Where(tick => tick.Label != "") ?? [])
            {
                var label = figure.Plot.Add.Text(tick.Label, x, axis.ShareOf(tick.Position));
                label.LabelAlignment = Alignment.MiddleRight;
                label.LabelFontSize = 12;
                label.LabelFontColor = Figure.Dark;
                label.LabelBackgroundColor = Colors.White.WithAlpha(0.85);
                label.OffsetX = -3;
            }
        }
    }

    private static ITickGenerator TicksOf(Axis axis)
    {
        if (axis.Ticks is null)
        {
            return Figure.AutomaticTicks();
        }

        return new NumericManual([.. axis.Ticks.Select(tick => new ScottPlot.Tick(tick.Position, tick.Label, tick.Label != ""))]);
    }

    private static string SentenceOf(Note note) => note.Point is null ? note.Text : $"{note.Text} point {note.Point}.";

    private static ColorScale ScaleOf(Axis bar) => new(new ValueRange(bar.From, bar.To), ColorScale.Sequential);

    private static Coordinates CoordinatesOf(Mark mark) => new(mark.X, mark.Y);

    private static Color ColorOf(Style style) =>
        (style.Shade is { } shade ? ColorScale.Sequential.GetColor(shade) : Figure.ColorOf(style.Hue)).WithAlpha(style.Opacity);

    private static bool IsOutline(Symbol symbol) => symbol is Symbol.Cross or Symbol.Ring;

    private static MarkerShape ShapeOf(Symbol symbol) => symbol switch
    {
        Symbol.Square => MarkerShape.FilledSquare,
        Symbol.Diamond => MarkerShape.FilledDiamond,
        Symbol.TriangleUp => MarkerShape.FilledTriangleUp,
        Symbol.TriangleDown => MarkerShape.FilledTriangleDown,
        Symbol.Cross => MarkerShape.Eks,
        Symbol.Ring => MarkerShape.OpenCircle,
        _ => MarkerShape.FilledCircle,
    };
}
