namespace PlateSweep.Plates.Tests.Analyses;

/// <summary>A simply supported strip of 600 × 200 × 0.2, compressed by 1 along it and pulled across it.</summary>
public class TensionTests
{
    private const double Thickness = 0.2;

    public static TheoryData<Formulation, int> Methods =>
        [.. from formulation in Enum.GetValues<Formulation>() from order in (int[])[2, 3, 4, 6] select (formulation, order)];

    /// <summary>These meshes are too coarse for the waves, so a factor may be too high or missing, but never too low.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void No_mode_comes_before_the_true_one(Formulation formulation, int order)
    {
        foreach (double tension in (double[])[2, 20, 100])
        {
            var solution = Buckle(Strip(tension, new Method(order, formulation), size: 50));

            Assert.All(solution.BucklingFactors, factor => Assert.InRange(factor / Navier(tension), 0.98, double.MaxValue));
            Assert.DoesNotContain(solution.Warnings, warning => warning.Contains("does not buckle", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData(Formulation.L2Stabilized)]
    [InlineData(Formulation.Stabilized)]
    [InlineData(Formulation.VcStabilized)]
    [InlineData(Formulation.SelfStabilized)]
    [InlineData(Formulation.VcSelfStabilized)]
    public void Cells_that_are_small_enough_give_the_true_mode(Formulation formulation) =>
        Near(Navier(2), Buckle(Strip(2, new Method(6, formulation), size: 50)).BucklingFactors[0], 2e-3);

    [Fact]
    public void A_mesh_that_is_too_coarse_for_any_mode_says_so()
    {
        var solution = Buckle(Strip(1000, new Method(2), size: 100));

        Assert.Empty(solution.BucklingFactors);
        Assert.Contains("too short for this mesh", Assert.Single(solution.Warnings));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 5)]
    public void Only_a_plate_without_compression_does_not_buckle(double alongX, double alongY)
    {
        var model = Strip(0, new Method(3), size: 100) with { Loads = [Uniform(alongX, alongY)] };

        Assert.Contains("does not buckle", Assert.Single(Buckle(model).Warnings));
    }

    private static PlateModel Strip(double tension, Method method, double size) =>
        new(Grid(600, 200, size), Sheet(Thickness), method)
        {
            Supports = [Support.SimplySupported(Outline)],
            Loads = [Uniform(-1, tension)],
        };

    /// <summary>The least factor over the numbers of half waves along the strip, with one across it.</summary>
    private static double Navier(double tension)
    {
        double across = Math.Pow(Math.PI / 200, 2);
        var factors =
            from waves in Enumerable.Range(1, 300)
            let along = Math.Pow(waves * Math.PI / 600, 2)
            let wave = along + across
            let compliance = 1 / (Rigidity(Thickness) * wave * wave) + 1 / (5.0 / 6 * Aluminium.G12 * Thickness * wave)
            select 1 / (compliance * (along - tension * across));
        return factors.Where(factor => factor > 0).Min();
    }
}
