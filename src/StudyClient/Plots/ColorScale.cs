using ScottPlot;
using Range = ScottPlot.Range;

namespace PlateSweep.StudyClient.Plots;

/// <summary>Perceptually uniform colours for a range of values.</summary>
internal sealed class ColorScale : IHasColorAxis
{
    /// <summary>Values that differ by less than this share are equal but for round-off, which is not worth colouring.</summary>
    private const double Even = 1e-7;

    private readonly Range _range;

    /// <param name="isSigned">Whether a range that lies well to both sides of zero is centred on it, from blue to red.</param>
    public ColorScale(double least, double most, bool isSigned = false)
    {
        var size = Math.Max(-least, most);
        var diverges = isSigned && Math.Min(-least, most) > 0.1 * size;
        Colormap = diverges ? new ScottPlot.Colormaps.Balance() : new ScottPlot.Colormaps.Viridis();
        var (from, to) = diverges ? (-size, size) : Widened(least, most);
        _range = new Range(from, to);
    }

    public IColormap Colormap { get; set; }

    public static (double Least, double Most) Widened(double least, double most) =>
        Math.Max(-least, most) is var size && most - least > Even * size ? (least, most)
        : size == 0 ? (-1, 1)
        : (least - 0.1 * size, most + 0.1 * size);

    public Range GetRange() => _range;
}
