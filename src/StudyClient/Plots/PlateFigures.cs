using PlateSweep.Geometry;
using PlateSweep.Silo.Charts;
using PlateSweep.Silo.Charts.Building;
using PlateSweep.Studies.Inspection;
using ScottPlot;

namespace PlateSweep.StudyClient.Plots;

/// <summary>Pictures of one point's plate, with equal scales on both axes.</summary>
/// <param name="subtitle">Says which point it is.</param>
internal sealed class PlateFigures(PointDescription point, string subtitle)
{
    private const int RasterPixels = 1500;

    /// <summary>A pixel whose middle lies this close to a triangle is in it, so that round-off leaves no gaps.</summary>
    private const double Slack = 1e-9;

    private readonly Coordinates[] _vertices = Points(point.Surface.Points);

    private CoordinateRect Bounds => new(
        _vertices.Min(at => at.X), _vertices.Max(at => at.X), _vertices.Min(at => at.Y), _vertices.Max(at => at.Y));

    public Figure Mesh()
    {
        var figure = Begin($"Mesh: {point.Cells} cells of order {point.Order}, {point.Unknowns} unknowns");
        AddInnerEdges(figure, Figure.ColorOf(Hue.Blue), 1.2);
        AddBoundary(figure);
        return figure;
    }

    public Figure Fibres(IReadOnlyList<FibreFamily> families)
    {
        var figure = Begin("Fibre paths");
        foreach (var (index, family) in families.Index())
        {
            var name = $"{(family.Plies.Count == 1 ? "ply" : "plies")} {string.Join(", ", family.Plies)}";
            var style = LineStyles.Nth(index);
            foreach (var (order, path) in family.Paths.Index())
            {
                var line = figure.AddLine(Points(path), Figure.ColorOf(style.Hue), 1.4, style.Dash);
                line.LegendText = order == 0 ? ChartText.Shortened(name, 40) : "";
            }
        }

        figure.Height = Math.Min(figure.Height, 760);
        figure.Plot.ShowLegend(ScottPlot.Edge.Right);
        AddBoundary(figure);
        return figure;
    }

    /// <param name="values">The field at the vertices of the surface.</param>
    public Figure Field(string title, string label, IReadOnlyList<double> values)
    {
        var figure = Begin(title);
        var scale = ColorScale.OfField(new ValueRange(values.Min(), values.Max()));
        figure.AddRaster(Raster(values), Bounds, scale);
        figure.AddColorBar(scale, label, Figure.AutomaticTicks());
        AddInnerEdges(figure, Colors.Black.WithAlpha(0.22), 0.7);
        AddBoundary(figure);
        return figure;
    }

    private static Coordinates[] Points(IReadOnlyList<double> flat) =>
        [.. flat.Chunk(2).Select(pair => new Coordinates(pair[0], pair[1]))];

    private Figure Begin(string title)
    {
        var figure = new Figure(title, subtitle);
        var bounds = Bounds;
        var margin = 0.03 * Math.Max(bounds.Width, bounds.Height);
        figure.Height = (int)Math.Clamp(150 + 790 * (bounds.Height + 2 * margin) / (bounds.Width + 2 * margin), 350, 940);
        figure.LabelAxes(ChartText.Title("x", point.Units.Length), ChartText.Title("y", point.Units.Length));
        figure.Plot.HideGrid();
        figure.Plot.Axes.SetLimits(bounds.Left - margin, bounds.Right + margin, bounds.Bottom - margin, bounds.Top + margin);
        figure.Plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(figure.Plot.Axes.Bottom, figure.Plot.Axes.Left));
        return figure;
    }

    private void AddInnerEdges(Figure figure, Color color, double width)
    {
        foreach (var edge in point.Edges.Where(edge => !edge.IsBoundary))
        {
            figure.AddLine(Points(edge.Points), color, width);
        }
    }

    private void AddBoundary(Figure figure)
    {
        foreach (var edge in point.Edges.Where(edge => edge.IsBoundary))
        {
            figure.AddLine(Points(edge.Points), Figure.Dark, 1.8);
        }
    }

    /// <summary>Interpolates linearly in each triangle, at the middles of the pixels.</summary>
    private double[,] Raster(IReadOnlyList<double> values)
    {
        var bounds = Bounds;
        var pixel = Math.Max(bounds.Width, bounds.Height) / RasterPixels;
        var columns = (int)Math.Ceiling(bounds.Width / pixel);
        var rows = (int)Math.Ceiling(bounds.Height / pixel);
        var raster = Figure.EmptyRaster(rows, columns);
        var places = Array.ConvertAll(_vertices, at => new Point(
            (at.X - bounds.Left) / bounds.Width * columns - 0.5, (bounds.Top - at.Y) / bounds.Height * rows - 0.5));
        foreach (var corners in point.Surface.Triangles.Chunk(3))
        {
            var a = places[corners[0]];
            var b = places[corners[1]];
            var c = places[corners[2]];
            var box = Geometry.Box.Around([a, b, c]);
            var area = (b - a).Cross(c - a);
            for (var row = (int)Math.Ceiling(box.Min.Y - Slack); row <= box.Max.Y + Slack; row++)
            {
                for (var column = (int)Math.Ceiling(box.Min.X - Slack); column <= box.Max.X + Slack; column++)
                {
                    var offset = new Point(column, row) - a;
                    var toB = offset.Cross(c - a) / area;
                    var toC = (b - a).Cross(offset) / area;
                    if (toB >= -Slack && toC >= -Slack && toB + toC <= 1 + Slack)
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
