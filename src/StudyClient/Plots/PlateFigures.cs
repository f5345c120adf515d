using PlateSweep.Studies.Inspection;
using ScottPlot;

namespace PlateSweep.StudyClient.Plots;

/// <summary>Pictures of one point's plate, with equal scales on both axes.</summary>
/// <param name="subtitle">Says which point it is.</param>
internal sealed class PlateFigures(PointDescription point, string subtitle)
{
    private const int RasterPixels = 1500;

    private readonly Coordinates[] _vertices = Points(point.Surface.Points);

    private CoordinateRect Bounds => new(
        _vertices.Min(at => at.X), _vertices.Max(at => at.X), _vertices.Min(at => at.Y), _vertices.Max(at => at.Y));

    public Figure Mesh()
    {
        var figure = Begin($"Mesh: {point.Cells} cells of order {point.Order}, {point.Unknowns} unknowns");
        Edges(figure, Figure.Ink(0), 1.2f);
        return figure;
    }

    public Figure Fibres(IReadOnlyList<FibreFamily> families)
    {
        var figure = Begin("Fibre paths");
        foreach (var (index, family) in families.Index())
        {
            var name = $"{(family.Plies.Count == 1 ? "ply" : "plies")} {string.Join(", ", family.Plies)}";
            foreach (var (order, path) in family.Paths.Index())
            {
                var line = figure.Line(Points(path), Figure.Ink(index), 1.4f);
                (line.LinePattern, line.LegendText) = (Figure.Dashes(index), order == 0 ? Figure.Shortened(name, 40) : "");
            }
        }

        figure.Height = Math.Min(figure.Height, 760);
        figure.Plot.ShowLegend(Edge.Right);
        Edges(figure, Colors.Transparent, 0);
        return figure;
    }

    /// <param name="values">At the vertices of the surface.</param>
    public Figure Field(string title, string label, IReadOnlyList<double> values)
    {
        var (figure, scale) = (Begin(title), new ColorScale(values.Min(), values.Max(), isSigned: true));
        figure.Paint(Raster(values), Bounds, scale);
        figure.ColorBar(scale, label);
        Edges(figure, Colors.Black.WithAlpha(0.22), 0.7f);
        return figure;
    }

    private static Coordinates[] Points(IReadOnlyList<double> flat) =>
        [.. flat.Chunk(2).Select(pair => new Coordinates(pair[0], pair[1]))];

    private Figure Begin(string title)
    {
        var (figure, bounds) = (new Figure(title, subtitle), Bounds);
        var margin = 0.03 * Math.Max(bounds.Width, bounds.Height);
        figure.Height = (int)Math.Clamp(150 + 790 * (bounds.Height + 2 * margin) / (bounds.Width + 2 * margin), 350, 940);
        figure.Axes(Figure.Label("x", point.Units.Length), Figure.Label("y", point.Units.Length));
        figure.Plot.HideGrid();
        figure.Plot.Axes.SetLimits(bounds.Left - margin, bounds.Right + margin, bounds.Bottom - margin, bounds.Top + margin);
        figure.Plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(figure.Plot.Axes.Bottom, figure.Plot.Axes.Left));
        return figure;
    }

    private void Edges(Figure figure, Color inner, float innerWidth)
    {
        foreach (var edge in point.Edges.Where(edge => edge.IsBoundary || innerWidth > 0).OrderBy(edge => edge.IsBoundary))
        {
            figure.Line(Points(edge.Points), edge.IsBoundary ? Figure.Dark : inner, edge.IsBoundary ? 1.8f : innerWidth);
        }
    }

    /// <summary>Interpolates linearly in each triangle, at the middles of the pixels.</summary>
    private double[,] Raster(IReadOnlyList<double> values)
    {
        var bounds = Bounds;
        var pixel = Math.Max(bounds.Width, bounds.Height) / RasterPixels;
        int columns = (int)Math.Ceiling(bounds.Width / pixel), rows = (int)Math.Ceiling(bounds.Height / pixel);
        var raster = new double[rows, columns];
        for (var index = 0; index < raster.Length; index++)
        {
            raster[index / columns, index % columns] = double.NaN;
        }

        var places = Array.ConvertAll(_vertices, at => new Geometry.Point(
            (at.X - bounds.Left) / bounds.Width * columns - 0.5, (bounds.Top - at.Y) / bounds.Height * rows - 0.5));
        foreach (var corners in point.Surface.Triangles.Chunk(3))
        {
            Geometry.Point a = places[corners[0]], b = places[corners[1]], c = places[corners[2]];
            var (box, area) = (Geometry.Box.Around([a, b, c]), (b - a).Cross(c - a));
            for (var row = (int)Math.Ceiling(box.Min.Y - 1e-9); row <= box.Max.Y + 1e-9; row++)
            {
                for (var column = (int)Math.Ceiling(box.Min.X - 1e-9); column <= box.Max.X + 1e-9; column++)
                {
                    var offset = new Geometry.Point(column, row) - a;
                    double toB = offset.Cross(c - a) / area, toC = (b - a).Cross(offset) / area;
                    if (toB >= -1e-9 && toC >= -1e-9 && toB + toC <= 1 + 1e-9)
                    {
                        raster[row, column] =
                            (1 - toB - toC) * values[corners[0]] + toB * values[corners[1]] + toC * values[corners[2]];
                    }
                }
            }
        }

        return raster;
    }
}
