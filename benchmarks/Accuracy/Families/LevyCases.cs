using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>Forces and moments in and near the boundary layers of straight edges.</summary>
internal static class LevyCases
{
    private const double Width = 300;
    private const double Intensity = 0.001;

    public static AccuracyCase EdgeLayer(Draw draw)
    {
        var height = 2 * Math.Round(Width * draw.LogBetween(0.25, 0.75));
        var layup = Layup.DrawOrthotropic(draw, draw.Thickness(Width));
        var bottom = DrawEdge(draw);
        var top = DrawEdge(draw);
        var (pressure, series) = draw.Choose<(string, IEnumerable<(int, double)>)>(
            ("even", () => ($"{Intensity}", LevyPlate.Even(Intensity))),
            ("sine", () => ($"{Intensity} * sin(pi * x / {Width})", [(1, Intensity)])));
        var plate = new LevyPlate(layup.Rigidities(), Width, height, bottom, top, series);

        Point At(double depth) => new(draw.Between(0.05 * Width, 0.95 * Width), draw.OneOf(depth, Math.Round(height - depth, 8)));
        double InLayer() => draw.LogBetween(0.1 * layup.Thickness, 3 * layup.Thickness);
        Point[] places = [At(0), At(0), At(InLayer()), At(InLayer()), At(draw.Between(0.05 * height, 0.5 * height))];
        var survey = from x in new[] { 0, Width / 4, Width / 2 }
                     from depth in new[] { 0, layup.Thickness, height / 8, height / 4, height / 2 }
                     from y in new[] { depth, height - depth }
                     select new Point(x, y);
        var readouts = Readout.Choose(draw, 3, places.SelectMany(plate.At), survey.SelectMany(plate.At));
        var expected = Readout.Columns(readouts);
        expected["max_deflection"] = plate.MaxDeflection();
        expected["strain_energy"] = plate.StrainEnergy();
        var supports = new (string Name, LevyEdge Edge)[] { ("[left, right]", LevyEdge.Hard), ("bottom", bottom), ("top", top) }
            .Where(side => side.Edge.Support is not null)
            .Select(side => $"{{edges: {side.Name}, {side.Edge.Support}}}");
        var study = $$"""
            {{layup.Text}}
            geometry:
              outline:
                rectangle: {width: {{Width}}, height: {{height}}, center: [{{Width / 2}}, {{height / 2}}]}
            supports: [{{string.Join(", ", supports)}}]
            loads: [{pressure: "{{pressure}}"}]
            analyses:
              static: {}
            {{Readout.Outputs(readouts)}}
            """;
        return new AccuracyCase(draw.Description, study, expected);
    }

    /// <summary>Free and soft edges have the strong layers, so they come more often.</summary>
    private static LevyEdge DrawEdge(Draw draw) => draw.Choose<LevyEdge>(
        ("free", () => LevyEdge.Free),
        ("free", () => LevyEdge.Free),
        ("soft", () => LevyEdge.Soft),
        ("soft", () => LevyEdge.Soft),
        ("clamped", () => LevyEdge.Clamped),
        ("hard", () => LevyEdge.Hard));
}
