using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.RandomPlates;

/// <summary>A random outline about <see cref="Size"/> across, and its cutouts.</summary>
internal sealed record Planform(Figure Outline, params Figure[] Cutouts)
{
    public const double Size = 100;

    public string Text => $$"""
        geometry:
          outline: {{Outline.Text}}
          cutouts: {{{string.Join(", ", Cutouts.Select((cutout, index) => $"cutout{index + 1}: {cutout.Text}"))}}}
        """;

    public IEnumerable<Figure> Figures => Cutouts.Prepend(Outline);

    public static Planform DrawAny(Draw draw)
    {
        var outline = draw.Below(3) == 0 ? DrawSmoothOutline(draw) : DrawPolygon(draw);
        return new Planform(outline).WithCutouts(draw, draw.Below(3), fillet: 0);
    }

    /// <summary>One without any corner.</summary>
    public static Planform DrawSmooth(Draw draw) =>
        new Planform(DrawSmoothOutline(draw)).WithCutouts(draw, draw.OneOf(0, 1, 1, 2), fillet: 0.25);

    public static Figure DrawPolygon(Draw draw)
    {
        var top = draw.Between(20, 50);
        var skew = Math.Round(draw.Between(10, 50));
        var notch = skew / 2;
        Point Corner(int index)
        {
            var exact = draw.Between(35, 55) * Point.Direction(72 * index + draw.Between(-15, 15));
            return new Point(Math.Round(exact.X, 1), Math.Round(exact.Y, 1));
        }

        return Figure.Polygon(draw.Choose<Point[]>(
            ("rectangle", () => [new(-50, -top), new(50, -top), new(50, top), new(-50, top)]),
            ("skew", () => [new(-50, -top), new(50 - skew, -top), new(50, top), new(skew - 50, top)]),
            ("pentagon", () => [.. Enumerable.Range(0, 5).Select(Corner)]),
            ("L", () => [new(-50, -40), new(50, -40), new(50, notch), new(notch, notch), new(notch, 50), new(-50, 50)])));
    }

    /// <summary>Whether a point lies in the plate, at least this far from every edge.</summary>
    public bool HasRoom(Point point, double margin) =>
        Outline.Contains(point)
        && !Cutouts.Any(cutout => cutout.Contains(point))
        && Figures.All(figure => figure.DistanceTo(point) > margin);

    private static Figure DrawSmoothOutline(Draw draw) => draw.Choose<Figure>(
        ("rounded", () => Figure.Rectangle(default, Size, draw.Between(40, Size), draw.Between(0, 90), draw.Between(3, 15))),
        ("ellipse", () => Figure.Ellipse(default, Size / 2, draw.Between(20, Size / 2), draw.Between(0, 90))));

    /// <param name="fillet">The radius of a window's corners, over its half-width.</param>
    private Planform WithCutouts(Draw draw, int count, double fillet)
    {
        var planform = this;
        for (var attempt = 0; attempt < 50 && planform.Cutouts.Length < count; attempt++)
        {
            var center = new Point(draw.Between(-35, 35), draw.Between(-25, 25));
            var radius = draw.LogBetween(2, 16);
            if (planform.HasRoom(center, 1.5 * radius + 1))
            {
                var cutout = draw.Choose<Figure>(
                    ("hole", () => Figure.Ellipse(center, radius, radius, 0)),
                    ("oval", () => Figure.Ellipse(
                        center, radius, draw.Between(0.3 * radius, 0.8 * radius), draw.Between(0, 180))),
                    ("window", () => Figure.Rectangle(
                        center, 2 * radius, draw.Between(0.8 * radius, 2 * radius), draw.Between(0, 90), fillet * radius)));
                planform = planform with { Cutouts = [.. planform.Cutouts, cutout] };
            }
        }

        return planform;
    }
}
