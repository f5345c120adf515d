namespace PlateSweep.Plates.Tests.Analyses;

[Trait("Category", "Quick")]
public class VibrationTests
{
    private static readonly PlateModel Square =
        new(Grid(100, 100, 25), Sheet(1), new Method(6)) { Supports = [Support.SimplySupported(Outline)] };

    [Fact]
    public void Finds_Naviers_frequencies_with_their_twins()
    {
        (int M, int N)[] modes = [(1, 1), (1, 2), (2, 1), (2, 2), (1, 3), (3, 1)];

        var solution = Vibrate(Square, modes.Length);

        Near([.. modes.Select(mode => NavierFrequency(100, 1, mode.M, mode.N))], solution.Frequencies, 1e-6);
        Assert.Equal(3, solution.RigidModes);
    }

    /// <summary>Leissa's values for a free Kirchhoff square with ν = 0.3, as refined by Narita.</summary>
    [Fact]
    public void A_free_plate_has_six_rigid_modes()
    {
        var solution = Vibrate(Square with { Laminate = Sheet(0.01), Supports = [] }, 5);

        double unit = Math.Sqrt(Rigidity(0.01) / (Density * 0.01)) / 1e4 / Math.Tau;
        Near([13.468, 19.596, 24.270, 34.801, 34.801], [.. solution.Frequencies.Select(frequency => frequency / unit)], 2e-4);
        Assert.Equal(6, solution.RigidModes);
    }

    [Fact]
    public void Modes_in_the_plane_count()
    {
        var model = Square with { Laminate = Sheet(40), Supports = [.. Square.Supports, new(Outline, [Component.UTangent])] };

        double shearWave = Math.Sqrt(Aluminium.G12 / Density) / 200;
        Near([NavierFrequency(100, 40), shearWave, shearWave], Vibrate(model, 3).Frequencies, 1e-7);
    }

    /// <summary>Reddy and Phan (1985), the first-order theory for [45/−45] at a / h = 10.</summary>
    [Fact]
    public void A_coupled_plate_matches_the_published_frequency()
    {
        var material = new Material(40, 1, 0.25, 0.6, 0.6, 0.5) { Density = 1 };
        var model = Square with
        {
            Laminate = new([new(material, 5, new ConstantAngle(45)), new(material, 5, new ConstantAngle(-45))]),
            Supports = [.. Square.Supports, new(Outline, [Component.UNormal])],
        };

        Near(13.044, Math.Tau * Vibrate(model).Frequencies[0] * 1e4 / 10, 1e-4);
    }

    [Theory]
    [InlineData(0.75)]
    [InlineData(-3)]
    public void Prestress_changes_the_square_of_the_frequency_in_proportion(double share)
    {
        var thin = Square with { Laminate = Sheet(0.1) };
        double force = -share * 4 * Math.PI * Math.PI * Rigidity(0.1) / 1e4;
        var loaded = thin with { Loads = [new EdgeResultants(Outline, _ => force, _ => 0, _ => 0)] };

        Near(NavierFrequency(100, 0.1) * Math.Sqrt(1 - share), Vibrate(loaded, isPrestressed: true).Frequencies[0], 2e-5);
        Near(NavierFrequency(100, 0.1), Vibrate(loaded).Frequencies[0], 1e-7);
    }

    [Fact]
    public void A_mesh_with_few_unknowns_says_that_modes_are_missing()
    {
        var solution = Vibrate(
            new PlateModel(Grid(100, 100, 100), Sheet(1), new Method(1)) { Supports = [Support.Clamped(Outline)] }, 10);

        Assert.Contains($"Only {solution.Frequencies.Count} of the 10", solution.Warnings[^1]);
    }
}
