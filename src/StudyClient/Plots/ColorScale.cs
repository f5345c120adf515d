using PlateSweep.Silo.Charts;
using ScottPlot;
using Range = ScottPlot.Range;

namespace PlateSweep.StudyClient.Plots;

/// <summary>Perceptually uniform colours for a range of values.</summary>
internal sealed class ColorScale(ValueRange range, IColormap colormap) : IHasColorAxis
{
    /// <summary>A field counts as signed if both signs reach this share of its peak.</summary>
    private const double SignedShare = 0.1;

    public static IColormap Sequential { get; } = new ScottPlot.Colormaps.Viridis();

    public IColormap Colormap { get; set; } = colormap;

    /// <summary>A field that lies well to both sides of zero is centred on it, and goes from blue to red.</summary>
    public static ColorScale OfField(ValueRange values) => Math.Min(-values.Least, values.Greatest) > SignedShare * values.Size
        ? new ColorScale(new ValueRange(-values.Size, values.Size), new ScottPlot.Colormaps.Balance())
        : new ColorScale(values.Widened(), Sequential);

    public Range GetRange() => new(range.Least, range.Greatest);
}
