namespace PlateSweep.Plates.Tests.Elements;

public class ConvergenceTests
{
    private const double Side = 100;

    public static TheoryData<Formulation, int> Orders => [..
        from formulation in Enum.GetValues<Formulation>()
        from order in Enumerable.Range(1, 4)
        select (formulation, order)];

    /// <summary>The error of the energy is the square of that of the strains.</summary>
    [Theory]
    [MemberData(nameof(Orders))]
    public void TheEnergyOfAThickPlateConvergesAtTwiceTheOrder(Formulation formulation, int order) =>
        Assert.InRange(Rate(new Method(order, formulation), order <= 2 ? 8 : 4, Side), 2 * order - 0.4, 2 * order + 2.4);

    /// <summary>In the thin limit the curvatures are second derivatives of W, which costs one order.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void TheEnergyOfAThinPlateConvergesOneOrderSlower(int order) =>
        Assert.Equal(2 * (order - 1), Rate(new Method(order), 4, Side / 1000), 0.25);

    [Fact]
    public void EnergyConvergesExponentiallyInTheOrder()
    {
        double[] errors = [.. ((int[])[2, 4, 6, 8]).Select(order => SineLoadError(new Method(order), 2, Side / 10))];

        Assert.All(errors.Zip(errors[1..]), pair => Assert.InRange(pair.Second, 0, Math.Max(pair.First / 100, 1e-12)));
    }

    [Theory]
    [InlineData(Formulation.L2Stabilized, 1, 16, 0.03)]
    [InlineData(Formulation.L2Stabilized, 2, 4, 0.004)]
    [InlineData(Formulation.L2Stabilized, 5, 4, 1e-6)]
    [InlineData(Formulation.SelfStabilized, 2, 4, 0.004)]
    [InlineData(Formulation.VcSelfStabilized, 2, 4, 0.004)]
    public void ThinPlatesDoNotLock(Formulation formulation, int order, int cells, double tolerance)
    {
        foreach (double thickness in (double[])[Side / 100, Side / 10_000])
        {
            var model = Supported(new Method(order, formulation), cells, thickness);

            Near(NavierFrequency(Side, thickness), Vibrate(model).Frequencies[0], tolerance);
        }
    }

    [Theory]
    [InlineData(Formulation.Stabilized, 2, 0.01, "can lock")]
    [InlineData(Formulation.VcStabilized, 3, 1, "can lock")]
    [InlineData(Formulation.L2Stabilized, 1, 1, "At order 1")]
    public void AMethodThatIsTooStiffOnThinPlatesSaysSo(Formulation formulation, int order, double thickness, string warning)
    {
        var solution = Vibrate(Supported(new Method(order, formulation), 4, thickness));

        Assert.InRange(solution.Frequencies[0] / NavierFrequency(Side, thickness), 1.005, 2);
        Assert.Contains(warning, Assert.Single(solution.Warnings));
    }

    [Theory]
    [InlineData(Formulation.Stabilized, 10)]
    [InlineData(Formulation.VcStabilized, 20)]
    public void ThickCellsHaveNoFalseLowModes(Formulation formulation, double thickness)
    {
        var model = Supported(new Method(5, formulation), 4, thickness);

        var solution = Vibrate(model with { Supports = [.. model.Supports, new(Outline, [Component.U, Component.V])] }, 3);

        double second = NavierFrequency(Side, thickness, 1, 2);
        Near([NavierFrequency(Side, thickness), second, second], solution.Frequencies, 1e-4);
        Assert.Empty(solution.Warnings);
    }

    private static PlateModel Supported(Method method, int cells, double thickness) =>
        new(Grid(Side, Side, Side / cells), Sheet(thickness), method) { Supports = [Support.SimplySupported(Outline)] };

    private static double Rate(Method method, int cells, double thickness) =>
        Math.Log2(SineLoadError(method, cells, thickness) / SineLoadError(method, 2 * cells, thickness));

    private static double SineLoadError(Method method, int cells, double thickness)
    {
        const double Wave = 2 * Math.PI * Math.PI / (Side * Side);
        double deflection = 1 / (Rigidity(thickness) * Wave * Wave) + 1 / (5.0 / 6 * Aluminium.G12 * thickness * Wave);
        var load = new AreaLoad(Field.W, point => double.CosPi(point.X / Side) * double.CosPi(point.Y / Side));
        return Math.Abs(
            Deform(Supported(method, cells, thickness) with { Loads = [load] }).StrainEnergy / (deflection
                * Side * Side / 8) - 1);
    }
}
