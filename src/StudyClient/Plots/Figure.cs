using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace PlateSweep.StudyClient.Plots;

/// <summary>One picture, in the style that all share.</summary>
internal sealed class Figure : IDisposable
{
    public const int Width = 1000;

    /// <summary>A PNG has this many pixels for each of the layout's.</summary>
    private const int Density = 2;

    private static readonly string[] Families =
        ["Inter", "Segoe UI", "Helvetica Neue", "Liberation Sans", "Arial", "DejaVu Sans"];

    /// <summary>Okabe and Ito's, which people with any common colour blindness can tell apart.</summary>
    private static readonly string[] Inks = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    public Figure(string title, string subtitle)
    {
        Fonts.Default = Family();
        Plot = new Plot();

        // The empty line makes room for the subtitle.
        Plot.Title($"{Shortened(title, 90)}\n ", 19);
        Plot.Axes.Top.Label.Text = Shortened(subtitle, 130);
        Plot.Axes.Top.Label.ForeColor = Color.FromHex("#555555");
        Plot.Axes.Right.MinimumSize = 30;
        Plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        Plot.Legend.FontSize = 14;
        Plot.Legend.ShadowColor = Colors.Transparent;
        Plot.Legend.OutlineWidth = 0;
        foreach (var axis in Plot.Axes.GetAxes())
        {
            (axis.Label.Bold, axis.Label.FontSize, axis.TickLabelStyle.FontSize) = (false, axis.Edge == Edge.Top ? 14 : 16, 14);
        }

        (Plot.Axes.Bottom.TickGenerator, Plot.Axes.Left.TickGenerator) = (Ticks(), Ticks());
    }

    public static Color Dark { get; } = Color.FromHex("#222222");

    public Plot Plot { get; }

    public int Height { get; set; } = 700;

    public static Color Ink(int index) => Color.FromHex(Inks[index % Inks.Length]);

    public static LinePattern Dashes(int index) => index / Inks.Length % 2 == 0 ? LinePattern.Solid : LinePattern.DenselyDashed;

    public static string Label(string name, string unit) => unit == "" ? name : $"{name} [{unit}]";

    public static string Number(double value, int digits = 5) =>
        (value + 0.0).ToString($"G{digits}", null) is var text && Math.Abs(value) is >= 1 and < 1e7 && text.Contains('E')
            ? $"{double.Parse(text, null):F0}"
            : text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e').Replace('-', '−');

    /// <summary>XML has no place for control characters.</summary>
    public static string Shortened(string text, int most) =>
        string.Concat(text.EnumerateRunes().Take(most).Select(rune => System.Text.Rune.IsControl(rune) ? " " : $"{rune}"))
        + (text.EnumerateRunes().Count() > most ? "…" : "");

    public static NumericAutomatic Ticks() => new() { LabelFormatter = value => Number(value, 9), TickDensity = 0.6 };

    public void Axes(string x, string y) => (Plot.Axes.Bottom.Label.Text, Plot.Axes.Left.Label.Text) = (x, y);

    public void ColorBar(ColorScale scale, string label, ITickGenerator? ticks = null)
    {
        var bar = Plot.Add.ColorBar(scale);
        (bar.Label, bar.Width, bar.MinimumSize) = (label, 18, 125);
        (bar.LabelStyle.Bold, bar.LabelStyle.FontSize, bar.Axis.TickLabelStyle.FontSize) = (false, 16, 14);
        bar.Axis.TickGenerator = ticks ?? Ticks();
    }

    public ScottPlot.Plottables.Scatter Line(IEnumerable<Coordinates> points, Color color, float width)
    {
        var line = Plot.Add.ScatterLine(points.ToArray(), color);
        line.LineWidth = width;
        return line;
    }

    /// <summary>
    /// Fills a rectangle with colours. The first row is the top one, and a value that is no number stays clear.
    /// </summary>
    public void Paint(double[,] values, CoordinateRect extent, ColorScale scale)
    {
        var map = Plot.Add.Heatmap(values);
        (map.Colormap, map.ManualRange, map.Rectangle) = (scale.Colormap, scale.GetRange(), extent);
        Plot.HideGrid();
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

    /// <summary>Without a font Skia draws no text, and does not complain.</summary>
    private static string Family() =>
        Families.Intersect(SKFontManager.Default.FontFamilies).Concat(SKFontManager.Default.FontFamilies).FirstOrDefault()
        ?? throw new RefusalException(
            "This machine has no fonts, so the picture would have no text. Install one, such as Debian's fonts-dejavu-core.");
}
