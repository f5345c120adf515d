namespace PlateSweep.Plates.Tests.Elements;

public class ConvergenceTests
{
    private const double Side = 100;

    /// <summary>k² for the load cos(π x / a) cos(π y / a).</summary>
    private const double Wave = 2 * Math.PI * Math.PI / (Side * Side);

    public static TheoryData<Formulation, int> Stabilized =>
        Orders(Formulation.L2Stabilized, Formulation.Stabilized, Formulation.VcStabilized);

    public static TheoryData<Formulation, int> WithL2Strains =>
        Orders(Formulation.L2Stabilized, Formulation.SelfStabilized, Formulation.VcSelfStabilized);

    /// <summary>
    /// The error of the energy is the square of that of the strains. At order 4, finer meshes than these reach round-off. In the
    /// self-stabilized forms, errors of two signs cancel in the energy, so the next test measures their rate.
    /// </summary>
    [Theory]
    [MemberData(nameof(Stabilized))]
    public void The_energy_of_a_thick_plate_converges_at_twice_the_order(Formulation formulation, int order) =>
        Assert.Equal(2 * order, Rate(new Method(order, formulation), order < 4 ? 8 : 4, Side), 0.1);

    [Theory]
    [MemberData(nameof(WithL2Strains))]
    public void The_strains_of_a_thick_plate_converge_at_the_order(Formulation formulation, int order)
    {
        double Error(int cells) => Assert.NotNull(Deform(UnderSineLoad(new Method(order, formulation), cells, Side)).EnergyError);

        Assert.Equal(order, Math.Log2(Error(4) / Error(8)), 0.1);
    }

    /// <summary>In the thin limit the curvatures are second derivatives of W, which costs one order.</summary>
    /// <remarks>At order 4, finer meshes than these reach round-off.</remarks>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_energy_of_a_thin_plate_converges_one_order_slower(int order) =>
        Assert.Equal(2 * (order - 1), Rate(new Method(order), order < 4 ? 4 : 3, Side / 1000), 0.1);

    [Fact]
    public void Energy_converges_exponentially_in_the_order()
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
    public void Thin_plates_do_not_lock(Formulation formulation, int order, int cells, double tolerance)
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
    public void A_method_that_is_too_stiff_on_thin_plates_says_so(
        Formulation formulation, int order, double thickness, string warning)
    {
        var solution = Vibrate(Supported(new Method(order, formulation), 4, thickness));

        // The warnings are meant to begin at half a percent.
        Assert.True(solution.Frequencies[0] > 1.005 * NavierFrequency(Side, thickness));
        Assert.Contains(warning, Assert.Single(solution.Warnings));
    }

    [Theory]
    [InlineData(Formulation.Stabilized, 10)]
    [InlineData(Formulation.VcStabilized, 20)]
    public void Thick_cells_have_no_false_low_modes(Formulation formulation, double thickness)
    {
        var model = Supported(new Method(5, formulation), 4, thickness);

        var solution = Vibrate(model with { Supports = [.. model.Supports, new(Outline, [Component.U, Component.V])] }, 3);

        double second = NavierFrequency(Side, thickness, 1, 2);
        Near([NavierFrequency(Side, thickness), second, second], solution.Frequencies, 1e-4);
        Assert.Empty(solution.Warnings);
    }

    private static TheoryData<Formulation, int> Orders(params Formulation[] formulations) =>
        [.. from formulation in formulations from order in Enumerable.Range(1, 4) select (formulation, order)];

    private static PlateModel Supported(Method method, int cells, double thickness) =>
        new(Grid(Side, Side, Side / cells), Sheet(thickness), method) { Supports = [Support.SimplySupported(Outline)] };

    private static double Rate(Method method, int cells, double thickness) =>
        Math.Log2(SineLoadError(method, cells, thickness) / SineLoadError(method, 2 * cells, thickness));

    private static double SineLoadError(Method method, int cells, double thickness)
    {
        var model = UnderSineLoad(method, cells, thickness);
        double exact = Assert.IsType<ExactSolution>(model.ExactSolution).Value(Field.W, default) * Side * Side / 8;
        return Math.Abs(Deform(model).StrainEnergy / exact - 1);
    }

    /// <summary>
    /// With Navier's solution, in which the rotations are minus the slopes of the deflection from bending alone.
    /// </summary>
    private static PlateModel UnderSineLoad(Method method, int cells, double thickness)
    {
        const double K = Math.PI / Side;
        double bending = 1 / (Rigidity(thickness) * Wave * Wave);
        double deflection = bending + 1 / (5.0 / 6 * Aluminium.G12 * thickness * Wave);
        static double Cosines(Point point) => Math.Cos(K * point.X) * Math.Cos(K * point.Y);
        static double Sines(Point point) => Math.Sin(K * point.X) * Math.Sin(K * point.Y);
        static Point Descent(Point point) =>
            K * new Point(Math.Sin(K * point.X) * Math.Cos(K * point.Y), Math.Cos(K * point.X) * Math.Sin(K * point.Y));

        double Value(Field field, Point point) => field switch
        {
            Field.W => deflection * Cosines(point),
            Field.ThetaX => bending * Descent(point).X,
            Field.ThetaY => bending * Descent(point).Y,
            _ => 0,
        };

        Point Gradient(Field field, Point point) => field switch
        {
            Field.W => -deflection * Descent(point),
            Field.ThetaX => bending * K * K * new Point(Cosines(point), -Sines(point)),
            Field.ThetaY => bending * K * K * new Point(-Sines(point), Cosines(point)),
            _ => default,
        };

        return Supported(method, cells, thickness) with
        {
            Loads = [new AreaLoad(Field.W, Cosines)],
            ExactSolution = new ExactSolution(Value, Gradient),
        };
    }
}
