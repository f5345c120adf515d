using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;
using PlateSweep.Geometry;

namespace PlateSweep.Studies.Tests.Accuracy;

/// <summary>The closed forms that the accuracy benchmark trusts. None of these tests runs the solver.</summary>
public class ExactSolutionTests
{
    private static readonly Rigidities Foil = new Layup(Lamina.Metal, 1e-4, 0).Rigidities();

    /// <summary>The thin square plate of Timoshenko and Woinowsky-Krieger, whose coefficients have three digits.</summary>
    [Fact]
    public void Navier_gives_the_coefficients_of_a_thin_square()
    {
        var plate = new NavierPlate(Foil, 1, 1, [Pressure.Even(1, 1)]);

        Near(0.00406, plate.MaxDeflection() * Foil.D11, 1e-3);
        Near(0.0479, Value("Mxx", plate.At(new(0.5, 0.5))), 1e-3);
        Near(4 * Math.PI * Math.PI * Foil.D11, NavierWave.BucklingModes(Foil, 1, 1, 0).First().Factor, 1e-6);
    }

    /// <summary>The values are those of another program's series, to six digits.</summary>
    [Fact]
    public void Navier_agrees_with_an_independent_series()
    {
        var sheet = new Layup(Lamina.Metal, 2, 0).Rigidities();
        var small = new NavierPlate(
            sheet, 400, 300, [Pressure.Even(400, 300).Carrying(240), Pressure.Patch(new(260, 180), 2, 2).Carrying(80)]);
        var wide = new NavierPlate(sheet, 400, 300, [Pressure.Patch(new(237, 171), 20, 20).Carrying(160)]);
        var mode = NavierWave.BucklingModes(new Layup(Lamina.Metal, 0.2, 0).Rigidities(), 600, 200, 100).First();

        Near(3.74336, small.MaxDeflection(), 1e-5);
        Near(320.343, small.StrainEnergy, 1e-5);
        Near(3.74843, wide.MaxDeflection(), 1e-5);
        Near(290.870, wide.StrainEnergy, 1e-5);
        Near(5.11134, mode.Factor, 1e-5);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-4)]
    public void Twice_the_terms_change_nothing_under_a_small_load(double thickness)
    {
        var plate = new Layup(Lamina.Carbon, thickness, 0).Rigidities();
        var center = new Point(0.3, 0.6);
        foreach (var load in new[] { Pressure.Patch(center, 0.05, 0.05), Pressure.Disc(center, 0.05) })
        {
            var usual = new NavierPlate(plate, 1, 1, [load]);
            var longer = new NavierPlate(plate, 1, 1, [load], resolution: 90);
            foreach (var point in new[] { center, center + new Point(0.05, 0), center + new Point(0.017, 0.048) })
            {
                Assert.All(usual.At(point).Zip(longer.At(point)), pair => Near(pair.Second.Value, pair.First.Value, 2e-4));
            }
        }
    }

    [Theory]
    [InlineData(true, 0.1)]
    [InlineData(true, 1e-4)]
    [InlineData(false, 0.1)]
    [InlineData(false, 1e-4)]
    public void Levy_agrees_with_Navier_on_hard_supports(bool isMetal, double thickness)
    {
        var plate = new Layup(isMetal ? Lamina.Metal : Lamina.Carbon, thickness, 0, 90, 90, 0).Rigidities();
        var point = new Point(0.3, 0.15);

        var levy = new LevyPlate(plate, 1, 0.7, LevyEdge.Hard, LevyEdge.Hard, LevyPlate.Even(1));

        var navier = new NavierPlate(plate, 1, 0.7, [Pressure.Even(1, 0.7)]);
        Assert.All(navier.At(point), readout => Near(readout.Value, Value(readout.Quantity, levy.At(point)), 1e-5));
        Near(navier.StrainEnergy, levy.StrainEnergy(), 1e-6);
        Near(navier.MaxDeflection(), levy.MaxDeflection(), 1e-6);
    }

    /// <summary>The same book's squares. A soft edge's shear force is Kirchhoff's reaction, and a hard edge's is not.</summary>
    [Fact]
    public void Levy_gives_the_coefficients_of_thin_squares()
    {
        Readout[] At(LevyEdge edge, double y) => new LevyPlate(Foil, 1, 1, edge, edge, LevyPlate.Even(1)).At(new(0.5, y));

        Near(0.01309, Value("w", At(LevyEdge.Free, 0.5)) * Foil.D11, 1e-3);
        Near(0.00192, Value("w", At(LevyEdge.Clamped, 0.5)) * Foil.D11, 3e-3);
        Near(-0.0697, Value("Myy", At(LevyEdge.Clamped, 0)), 3e-3);
        Near(0.338, Value("Qy", At(LevyEdge.Hard, 0)), 2e-3);
        Near(0.420, Value("Qy", At(LevyEdge.Soft, 0)), 2e-3);
    }

    /// <summary>The value is that of independent finite elements with layers along the edge, to four digits.</summary>
    [Fact]
    public void Levy_has_the_shear_force_along_a_free_edge()
    {
        var sheet = new Layup(Lamina.Metal, 1, 0).Rigidities();

        var onEdge = new LevyPlate(sheet, 300, 300, LevyEdge.Free, LevyEdge.Free, LevyPlate.Even(0.001)).At(new(225, 300));

        Near(-4.474, Value("Qx", onEdge), 2e-4);
        Assert.All(["Qy", "Myy", "Mxy"], quantity => Assert.Equal(0, Value(quantity, onEdge), 1e-7));
    }

    [Theory]
    [InlineData(true, 0.1)]
    [InlineData(true, 1e-4)]
    [InlineData(false, 0.1)]
    [InlineData(false, 1e-4)]
    public void Twice_the_harmonics_change_nothing_on_an_edge(bool isMetal, double thickness)
    {
        var plate = new Layup(isMetal ? Lamina.Metal : Lamina.Carbon, thickness, 90).Rigidities();
        var usual = new LevyPlate(plate, 1, 1, LevyEdge.Soft, LevyEdge.Free, LevyPlate.Even(1));
        var longer = new LevyPlate(plate, 1, 1, LevyEdge.Soft, LevyEdge.Free, LevyPlate.Even(1, terms: 1000));

        Near(Value("Qy", longer.At(new(0.05, 0))), Value("Qy", usual.At(new(0.05, 0))), 1e-4);
        Near(Value("Qx", longer.At(new(0.05, 1))), Value("Qx", usual.At(new(0.05, 1))), 1e-4);
    }

    /// <summary>Kirsch's 3, Inglis's 1 + 2 b / a, and Lekhnitskii's 1 + n.</summary>
    [Fact]
    public void A_stretched_hole_has_the_known_concentrations()
    {
        double Peak(Lamina lamina, double b) =>
            Value("Nxx", new LekhnitskiiHole(new Layup(lamina, 1, 0), 1, b, 1, 0, 0).At(new(0, b)));
        var ply = Lamina.Carbon;

        Near(3, Peak(Lamina.Metal, 1), 1e-6);
        Near(7, Peak(Lamina.Metal, 3), 1e-6);
        Near(1 + Math.Sqrt(2 * (Math.Sqrt(ply.E1 / ply.E2) - ply.Nu12) + ply.E1 / ply.G12), Peak(ply, 1), 1e-6);
    }

    [Fact]
    public void The_rim_of_a_stretched_hole_is_free()
    {
        var hole = new LekhnitskiiHole(new Layup(Lamina.Carbon, 1, 25), 2, 1, 1, -0.4, 0.7);
        for (var degrees = 0; degrees < 360; degrees += 17)
        {
            var point = hole.Rim(degrees);
            var normal = new Point(point.X / 4, point.Y);
            var forces = hole.At(point);

            Assert.Equal(0, Value("Nxx", forces) * normal.X + Value("Nxy", forces) * normal.Y, 1e-10);
            Assert.Equal(0, Value("Nxy", forces) * normal.X + Value("Nyy", forces) * normal.Y, 1e-10);
        }
    }

    /// <summary>The composite's value is that of another program, to five digits.</summary>
    [Fact]
    public void A_stretched_hole_has_the_known_reserve_factors()
    {
        LekhnitskiiHole In(Lamina lamina) => new(new Layup(lamina, 1, 0), 2, 2, 100, 0, 0);

        Near(1.1708, In(Lamina.Carbon).ReserveFactor(Lamina.Carbon.Strengths.TsaiWuExposure), 1e-4);
        Near(1, In(Lamina.Metal).ReserveFactor(Lamina.Metal.Strengths.MaxStressExposure), 1e-6);
    }

    /// <summary>A thin plate has (5 + 3ν) / (3 + ν) and 4 (1 + ν) / (3 + ν), and a thick one Kirsch's 3 and 4.</summary>
    [Theory]
    [InlineData(1e-5, 5.9 / 3.3, 5.2 / 3.3)]
    [InlineData(1e4, 3, 4)]
    public void A_bent_hole_has_the_known_limits(double thickness, double bending, double twisting)
    {
        Near(bending, Value("Mxx", new ReissnerHole(1, thickness, 0.3, 1, 0, 0).OnRim(90)), 1e-4);
        Near(twisting, 2 * Value("Mxy", new ReissnerHole(1, thickness, 0.3, 0, 0, 1).OnRim(45)), 1e-4);
    }

    private static double Value(string quantity, Readout[] readouts) => readouts.Single(each => each.Quantity == quantity).Value;

    private static void Near(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));
}
