using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>Rectangles on hard simple supports, under loads and with modes that a coarse mesh does not see.</summary>
internal static class NavierCases
{
    private const double Width = 400;
    private const double Force = 100;

    public static AccuracyCase UnevenPressure(Draw draw)
    {
        var height = 2 * Math.Round(Width * draw.Between(0.25, 0.6));
        var layup = Layup.DrawOrthotropic(draw, draw.Thickness(Width));
        var uneven = (draw.Below(5) == 0 ? DrawKinked(draw, height) : Spots.Place(draw, Width, height)).Carrying(Force);
        var loads = draw.Choose<Pressure[]>(
            ("alone", () => [uneven]),
            ("beside-even", () => [Pressure.Even(Width, height).Carrying(Force * draw.LogBetween(0.3, 10)), uneven]));
        var plate = new NavierPlate(layup.Rigidities(), Width, height, loads);

        Point Anywhere() => new(draw.Between(0, Width), draw.Between(0, height));
        Point Nearby() => new(
            Math.Clamp(Draw.Rounded(uneven.Focus.X + draw.Between(-2, 2) * uneven.Detail), 0, Width),
            Math.Clamp(Draw.Rounded(uneven.Focus.Y + draw.Between(-2, 2) * uneven.Detail), 0, height));
        Point[] places = [uneven.Focus, Nearby(), Anywhere()];
        var survey = from i in Enumerable.Range(1, 3)
                     from j in Enumerable.Range(1, 3)
                     select new Point(i * Width / 4, j * height / 4);

        // Some cases have no outputs, which could lead the solver to the load.
        var readouts = Readout.Choose(draw, draw.Below(4), places.SelectMany(plate.At), survey.SelectMany(plate.At));
        var expected = Readout.Columns(readouts);
        expected["max_deflection"] = plate.MaxDeflection();
        expected["strain_energy"] = plate.StrainEnergy;
        var study = $$"""
            {{Plate(layup, height)}}
            loads: [{{string.Join(", ", loads.Select(load => $"{{pressure: \"{load.Formula}\"}}"))}}]
            analyses:
              static: {}
            {{Readout.Outputs(readouts)}}
            """;
        return new AccuracyCase(draw.Description, study, expected);
    }

    public static AccuracyCase BucklingUnderTension(Draw draw)
    {
        var height = 2 * Math.Round(Width * draw.LogBetween(0.15, 1));
        var tension = draw.Below(8) == 0 ? 0 : draw.LogBetween(1, 300);
        var layup = Layup.DrawOrthotropic(draw, Draw.Rounded(Width / draw.LogBetween(10, 10_000)));
        var count = draw.OneOf(1, 1, 2, 3);
        List<(double Factor, int HalfWaves)> Modes() => [.. NavierWave.BucklingModes(layup.Rigidities(), Width, height, tension)];

        // Toward the shear stiffness the waves shorten without end, and no mode is the least.
        while (Modes()[count - 1].Factor > layup.Rigidities().Sx / 2)
        {
            layup = layup with { Thickness = layup.Thickness / 2 };
        }

        var modes = Modes()[..count];
        draw.Note($"a/h={Width / layup.Thickness:F0} a/b={Width / height:F1} tension={tension} half-waves={modes[0].HalfWaves}");
        var study = $$"""
            {{Plate(layup, height)}}
            loads:
              - edges: outline
                resultants: {Nyy: {{tension}}, Nxx: -1}
            analyses:
              buckling:
                modes: {{count}}
            """;
        var expected = modes.Index().ToDictionary(mode => $"buckling_{mode.Index + 1}", mode => mode.Item.Factor);
        return new AccuracyCase(draw.Description, study, expected);
    }

    private static Pressure DrawKinked(Draw draw, double height) => draw.Choose<Pressure>(
        ("wedge", () => Pressure.Wedge(Width, height, draw.Between(0.1 * Width, 0.9 * Width))),
        ("valley", () => Pressure.Valley(Width, height, draw.Between(0.1 * height, 0.9 * height))),
        ("plateau", () => Pressure.Plateau(Width, height, draw.Between(0.1 * Width, 0.9 * Width))));

    private static string Plate(Layup layup, double height) => $$"""
        {{layup.Text}}
        geometry:
          outline:
            rectangle: {width: {{Width}}, height: {{height}}, center: [{{Width / 2}}, {{height / 2}}]}
        supports: [{edges: outline, type: simply_supported}]
        """;
}
