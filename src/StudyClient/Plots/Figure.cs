using PlateSweep.Silo.Charts;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace PlateSweep.StudyClient.Plots;

/// <summary>One picture, in the style that all share.</summary>
internal sealed class Figure : IDisposable
{
    private const int Width = 1000;

    /// <summary>A PNG has this many pixels for each of the layout's.</summary>
    private const int Density = 2;

    private const int LongestTitle = 90;
    private const int LongestSentence = 130;
    private const int SubtitleLineLength = 110;

    private static readonly string[] FontFamilies =
        ["Inter", "Segoe UI", "Helvetica Neue", "Liberation Sans", "Arial", "DejaVu Sans"];

    /// <param name="subtitle">Its sentences, of which as many share a line as fit.</param>
    public Figure(string title, params IEnumerable<string> subtitle)
    {
        Fonts.Default = FontFamily();
        Plot = new Plot();

        // The empty lines make room for the subtitle.
        var lines = LinesOf(subtitle);
        Plot.Title(ChartText.Shortened(title, LongestTitle) + string.Concat(lines.Select(_ => "\n ")), 19);
        Plot.Axes.Top.Label.Text = string.Join('\n', lines);
        Plot.Axes.Top.Label.ForeColor = Color.FromHex("#555555");
        Plot.Axes.Right.MinimumSize = 30;
        Plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        Plot.Legend.FontSize = 14;
        Plot.Legend.SymbolWidth = 44;
        Plot.Legend.ShadowColor = Colors.Transparent;
        Plot.Legend.OutlineWidth = 0;
        foreach (var axis in Plot.Axes.GetAxes())
        {
            axis.Label.Bold = false;
            axis.Label.FontSize = axis.Edge == Edge.Top ? 14 : 16;
            axis.TickLabelStyle.FontSize = 14;
        }

        Plot.Axes.Bottom.TickGenerator = AutomaticTicks();
        Plot.Axes.Left.TickGenerator = AutomaticTicks();
    }

    public static Color Dark { get; } = Color.FromHex("#222222");

    public Plot Plot { get; }

    public int Height { get; set; } = 700;

    public static Color ColorOf(Hue hue) => Color.FromHex(hue switch
    {
        Hue.Blue => "#0072B2",
        Hue.Vermilion => "#D55E00",
        Hue.Green => "#009E73",
        Hue.Purple => "#CC79A7",
        Hue.Orange => "#E69F00",
        Hue.SkyBlue => "#56B4E9",
        Hue.Grey => "#9AA5B1",
        Hue.Red => "#E01B1B",
        _ => "#000000",
    });

    public static NumericAutomatic AutomaticTicks() =>
        new() { LabelFormatter = value => ChartText.Number(value, digits: 9), TickDensity = 0.6 };

    public void LabelAxes(string x, string y)
    {
        Plot.Axes.Bottom.Label.Text = x;
        Plot.Axes.Left.Label.Text = y;
    }

    public void AddColorBar(ColorScale scale, string label, ITickGenerator ticks)
    {
        var bar = Plot.Add.ColorBar(scale);
        bar.Label = label;
        bar.Width = 18;
        bar.MinimumSize = 125;
        bar.LabelStyle.Bold = false;
        bar.LabelStyle.FontSize = 16;
        bar.Axis.TickLabelStyle.FontSize = 14;
        bar.Axis.TickGenerator = ticks;
    }

    public ScottPlot.Plottables.Scatter AddLine(
        IEnumerable<Coordinates> points, Color color, double width, Dash dash = Dash.Solid)
    {
        var line = Plot.Add.ScatterLine(points.ToArray(), color);
        line.LineWidth = (float)width;
        line.LinePattern = dash switch
        {
            Dash.Dashed => LinePattern.DenselyDashed,
            Dash.Dotted => LinePattern.Dotted,
            Dash.LongDashed => LinePattern.Dashed,
            _ => LinePattern.Solid,
        };
        return line;
    }

    /// <summary>Fills a rectangle with colours. The first row is the top one, and a NaN stays clear.</summary>
    public void AddRaster(double[,] values, CoordinateRect extent, ColorScale scale)
    {
        var map = Plot.Add.Heatmap(values);
        map.Colormap = scale.Colormap;
        map.ManualRange = scale.GetRange();
        map.Rectangle = extent;
        Plot.HideGrid();
    }

    /// <summary>A raster in which every pixel is clear.</summary>
    public static double[,] EmptyRaster(int rows, int columns)
    {
        var raster = new double[rows, columns];
        for (var index = 0; index < raster.Length; index++)
        {
            raster[index / columns, index % columns] = double.NaN;
        }

        return raster;
    }

    public byte[] Render(bool asSvg)
    {
        if (asSvg)
        {
            return Terminal.Encoding.GetBytes(Plot.GetSvgXml(Width, Height));
        }

        Plot.ScaleFactor = Density;
        return Plot.GetImageBytes(Density * Width, Density * Height, ImageFormat.Png);
    }

    public void Dispose() => Plot.Dispose();

    private static List<string> LinesOf(IEnumerable<string> sentences)
    {
        var lines = new List<string>();
        foreach (var sentence in sentences.Select(sentence => ChartText.Shortened(sentence, LongestSentence)))
        {
            if (lines.Count > 0 && lines[^1].Length + sentence.Length < SubtitleLineLength)
            {
                lines[^1] += $" {sentence}";
            }
            else
            {
                lines.Add(sentence);
            }
        }

        return lines;
    }

    /// <summary>Without a font Skia draws no text, and does not complain.</summary>
    private static string FontFamily()
    {
        var installed = SKFontManager.Default.FontFamilies.ToList();
        return FontFamilies.Intersect(installed).Concat(installed).FirstOrDefault() ?? throw new RefusalException(
            "This machine has no fonts, so the picture would have no text. Install one, such as Debian's fonts-dejavu-core.");
    }
}
