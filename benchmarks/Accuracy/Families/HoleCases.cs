using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>Small holes in plates so large that they count as infinite.</summary>
internal static class HoleCases
{
    private const double Radius = 2;

    /// <summary>A finite side adds an error like (radius / side)², and along fibres a hole is felt five times as far.</summary>
    private const double StretchedSide = 2000 * Radius;
    private const double BentSide = 700 * Radius;

    private static readonly double[] AllRound = [.. Enumerable.Range(0, 360).Select(degrees => (double)degrees)];

    public static AccuracyCase Stretched(Draw draw)
    {
        var layup = DrawLayup(draw);
        var (a, b) = draw.Choose<(double, double)>(
            ("circle", () => (Radius, Radius)),
            ("ellipse", () => draw.OneOf((Radius, draw.Between(0.3, 0.8) * Radius), (draw.Between(0.3, 0.8) * Radius, Radius))));
        var (nxx, nyy, nxy) = DrawState(draw, "N", 100);
        var hole = new LekhnitskiiHole(layup, a, b, nxx, nyy, nxy);
        var readouts = ChooseOnRim(draw, draw.Below(3), degrees => hole.At(hole.Rim(degrees)));
        var strengths = layup.Lamina.Strengths;
        var (criterion, reserve) = draw.Choose<(string, double)>(
            ("tsai-wu", () => ("tsai-wu", hole.ReserveFactor(strengths.TsaiWuExposure))),
            ("max-stress", () => ("max-stress", hole.ReserveFactor(strengths.MaxStressExposure))));
        var expected = Readout.Columns(readouts);
        expected["reserve_factor"] = reserve;
        var shape = a == b ? $"circle: {{radius: {a}}}" : $"ellipse: {{semi_axes: [{a}, {b}]}}";
        var study = $$"""
            {{layup.Text}}
            {{Geometry(StretchedSide, shape)}}
            loads:
              - edges: outline
                resultants: {Nxx: {{nxx}}, Nyy: {{nyy}}, Nxy: {{nxy}}}
            analyses:
              static: {failure: {{criterion}}}
            {{Readout.Outputs(readouts)}}
            """;
        return new AccuracyCase(draw.Description, study, expected);
    }

    public static AccuracyCase Bent(Draw draw)
    {
        var layup = new Layup(Lamina.Metal, draw.LogBetween(Radius / 20, 2 * Radius), 0);
        draw.Note($"r/h={Radius / layup.Thickness:F1}");
        var (mxx, myy, mxy) = DrawState(draw, "M", 1);
        var hole = new ReissnerHole(Radius, layup.Thickness, layup.Lamina.Nu12, mxx, myy, mxy);
        var readouts = ChooseOnRim(draw, 2, hole.OnRim);
        var study = $$"""
            {{layup.Text}}
            {{Geometry(BentSide, $"circle: {{radius: {Radius}}}")}}
            loads:
              - {moment: {normal: {{mxx}}, y: {{mxy}} * x / {{BentSide / 2}}}, edges: [left, right]}
              - {moment: {normal: {{myy}}, x: {{mxy}} * y / {{BentSide / 2}}}, edges: [bottom, top]}
            analyses:
              static: {}
            {{Readout.Outputs(readouts)}}
            """;
        return new AccuracyCase(draw.Description, study, Readout.Columns(readouts));
    }

    private static Layup DrawLayup(Draw draw)
    {
        var angle = Math.Round(draw.Between(10, 80));
        return draw.Choose<Layup>(
            ("metal", () => new(Lamina.Metal, 1, 0)),
            ("unidirectional", () => new(Lamina.Carbon, 1, 0)),
            ("off-axis", () => new(Lamina.Carbon, 1, angle)),
            ("cross-ply", () => new(Lamina.Carbon, 1, 0, 90, 90, 0)),
            ("angle-ply", () => new(Lamina.Carbon, 1, angle, -angle, -angle, angle)),
            ("quasi-isotropic", () => new(Lamina.Carbon, 1, 0, 45, -45, 90, 90, -45, 45, 0)));
    }

    private static (double Xx, double Yy, double Xy) DrawState(Draw draw, string letter, double size) =>
        draw.Choose<(double, double, double)>(
            ($"{letter}xx", () => (size, 0, 0)),
            ($"-{letter}yy", () => (0, -size, 0)),
            ($"{letter}xy", () => (0, 0, size)),
            ("combined", () => (draw.Between(-size, size), draw.Between(-size, size), draw.Between(-size, size))));

    /// <summary>On the axes, where users look first, and anywhere else.</summary>
    private static List<Readout> ChooseOnRim(Draw draw, int count, Func<double, Readout[]> onRim)
    {
        double[] places = [0, 90, draw.OneOf(AllRound), draw.OneOf(AllRound), draw.OneOf(AllRound)];
        return Readout.Choose(draw, count, places.SelectMany(onRim), AllRound.SelectMany(onRim));
    }

    private static string Geometry(double side, string hole) => $$"""
        geometry:
          outline:
            rectangle: {width: {{side}}, height: {{side}}}
          cutouts:
            hole: {{{hole}}}
        """;
}
