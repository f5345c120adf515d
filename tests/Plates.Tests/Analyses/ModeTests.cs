using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Analyses;

[Trait("Category", "Quick")]
public class ModeTests
{
    private static readonly PlateModel Oblong = new(Grid(200, 100, 50), Sheet(1), new Method(6))
    {
        Supports = [Support.SimplySupported(Outline)],
        Loads = [new EdgeResultants(Outline, _ => -1, _ => 0, _ => 0)],
    };

    private static readonly Point[] Probes = [new(37, 11), new(-80, 20), new(50, -30), new(-12, 44)];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Modes_are_Naviers_waves(int parts)
    {
        var solution = Solve(Oblong, new AnalysisRequest { BucklingModes = 2, VibrationModes = 2 }, parts);

        int[] halfWaves = [2, 3, 1, 2];
        Deformation[] modes = [.. solution.BucklingModes, .. solution.VibrationModes];
        Assert.Equal(halfWaves.Length, modes.Length);
        foreach (var (waves, mode) in halfWaves.Zip(modes))
        {
            AssertShape(point => double.SinPi(waves * (point.X + 100) / 200) * double.CosPi(point.Y / 100), mode, at => at.W);
        }

        var at = solution.BucklingModes[0].FieldsAt(Probes[0]);
        Near(Rigidity(1) * (1 + Poisson) * Math.Pow(Math.PI / 100, 2) * at.W, at.Mxx, 2e-3);
    }

    [Fact]
    public void A_mode_of_a_free_plate_has_no_rigid_part()
    {
        var mode = Solve(Oblong with { Supports = [] }, new AnalysisRequest { VibrationModes = 2 }, 2).VibrationModes[1];

        Point[] mirrored = [new(-60, 30), new(60, -30), new(-60, -30)];
        double reference = mode.FieldsAt(new(60, 30)).W;
        Near([-1, -1, 1], [.. mirrored.Select(point => mode.FieldsAt(point).W / reference)], 1e-6);
    }

    [Fact]
    public void A_mode_in_the_plane_takes_its_place_among_the_others()
    {
        var model = Oblong with { Laminate = Sheet(40), Supports = [.. Oblong.Supports, new(Outline, [Component.UTangent])] };

        var mode = Solve(model, new AnalysisRequest { VibrationModes = 3 }, 1).VibrationModes[0];

        AssertShape(point => double.CosPi(point.X / 200), mode, at => at.V);
    }

    [Fact]
    public void A_cell_gives_its_strains_and_temperature_at_many_points()
    {
        var heated = Deform(Oblong with { Loads = [new TemperatureRise(point => 100 + point.X)] }).Deformation;
        Point[] points = [new(10, 10), new(40, 20), new(50, 50)];

        var fields = heated.FieldsIn(Oblong.Mesh.CellsAt(points[0])[0], points);

        Near([110, 140, 150], [.. fields.Select(at => at.Temperature)], 1e-14);
        Near([110, 140, 150], [.. fields.Select(at => at.Strains.Eyy / Expansion)], 1e-9);
    }

    private static PlateSolution Solve(PlateModel model, AnalysisRequest request, int parts) =>
        new PlateSolver().Solve(model, request with { KeepsModes = true }, new LocalSubMeshProvider(parts), default);

    private static void AssertShape(Func<Point, double> expected, Deformation mode, Func<PointFields, double> field)
    {
        double scale = expected(Probes[0]) / field(mode.FieldsAt(Probes[0]));
        Assert.All(Probes, point => Assert.Equal(expected(point), scale * field(mode.FieldsAt(point)), 2e-4));
    }
}
