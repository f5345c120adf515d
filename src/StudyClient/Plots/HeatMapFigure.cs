using ScottPlot;

namespace PlateSweep.StudyClient.Plots;

/// <summary>A column's best value at each pair of two others, with the best of all marked.</summary>
internal static class HeatMapFigure
{
    private const int Pixels = 1000;

    public static Figure Draw(SweepData data, Dimension color)
    {
        var rows = data.Drawable();
        var (xs, ys) = (Levels(data.X), Levels(data.Y));

        // Samples that form no grid would each fill a speck.
        var isGrid = (double)xs.Length * ys.Length <= 50.0 * data.Count
            && Math.Max(xs.Length, ys.Length) < Math.Max(50, data.Count);
        var most = isGrid ? Pixels : (int)Math.Clamp(Math.Sqrt(data.Count) / 2, 4, 200);
        var (across, up) = (Borders(xs, most), Borders(ys, most));
        var cells = new double[across.Length * up.Length];
        Array.Fill(cells, double.NaN);
        var (best, isShared) = (rows[0], false);
        foreach (var row in rows)
        {
            ref var cell = ref cells[Bin(up, data.Y[row]) * across.Length + Bin(across, data.X[row])];
            isShared |= !double.IsNaN(cell);
            cell = color.Beats(color[row], cell) ? color[row] : cell;
            best = color.Beats(color[row], color[best]) ? row : best;
        }

        var raster = new double[Pixels, Pixels];
        int[] Bins(double[] borders) =>
            [.. Enumerable.Range(0, Pixels).Select(
                pixel => Bin(borders, double.Lerp(borders[0], borders[^1], (pixel + 0.5) / Pixels)))];
        var (columnBins, rowBins) = (Bins(across), Bins(up));
        for (var index = 0; index < raster.Length; index++)
        {
            raster[Pixels - 1 - index / Pixels, index % Pixels] =
                cells[rowBins[index / Pixels] * across.Length + columnBins[index % Pixels]];
        }

        var isText = color.Column.Kind == Studies.ColumnKind.Text;
        var figure = data.Begin(rows.Length, isText ? null : $"{color.Best} {color.Column.Name} is {color.Name(color[best])}, at "
            + $"{data.X.Column.Name} = {data.X.Name(data.X[best])}, {data.Y.Column.Name} = {data.Y.Name(data.Y[best])}");
        var scale = new ColorScale(cells.Where(double.IsFinite).Min(), cells.Where(double.IsFinite).Max());
        var extent = new CoordinateRect(across[0], across[^1], up[0], up[^1]);
        figure.Height = 860;
        figure.Paint(raster, extent, scale);
        figure.ColorBar(scale, isShared ? $"{color.Label}, the {color.Best} in each cell" : color.Label, color.Ticks());
        figure.Plot.Axes.SetLimits(extent);
        if (!isText)
        {
            figure.Plot.Add.Marker(data.X[best], data.Y[best], MarkerShape.OpenCircle, 16, Colors.Red).LineWidth = 2.5f;
        }

        return figure;
    }

    private static double[] Levels(Dimension dimension) => [.. dimension.Values.Where(double.IsFinite).Distinct().Order()];

    /// <summary>Halfway between the levels, or evenly spaced if those are too many.</summary>
    private static double[] Borders(double[] levels, int most) =>
        levels is [var only] ? [only - Math.Max(0.5, Math.Abs(only) / 100), only + Math.Max(0.5, Math.Abs(only) / 100)]
        : levels.Length > most ? [.. Enumerable.Range(0, most + 1).Select(
            step => double.Lerp(levels[0], levels[^1], (double)step / most))]
        : [1.5 * levels[0] - levels[1] / 2, .. levels.Zip(levels.Skip(1), (a, b) => (a + b) / 2),
            1.5 * levels[^1] - levels[^2] / 2];

    private static int Bin(double[] borders, double value) =>
        Math.Clamp(Array.BinarySearch(borders, value) is var found && found >= 0 ? found : ~found - 1, 0, borders.Length - 2);
}
