namespace PlateSweep.Plates.Tests.Elements;

/// <summary>A steered, unsymmetric plate with a hole, under the loads that are derived from a known solution.</summary>
public class ExactSolutionTests
{
    private static readonly Mesh Mesh = Grid(1000, 1000, 250, Hole(150));

    private static readonly ExactSolution Waves = new(
        (_, point) => double.SinPi(point.X / 500) * double.SinPi(point.Y / 500),
        (_, point) => Math.PI / 500 * new Point(
            double.CosPi(point.X / 500) * double.SinPi(point.Y / 500),
            double.SinPi(point.X / 500) * double.CosPi(point.Y / 500)));

    [Theory]
    [InlineData(Formulation.L2Stabilized)]
    [InlineData(Formulation.VcStabilized)]
    [InlineData(Formulation.SelfStabilized)]
    [InlineData(Formulation.VcSelfStabilized)]
    public void The_error_falls_exponentially_with_the_order(Formulation formulation)
    {
        Assert.InRange(Error(new Method(4, formulation)), 1e-4, 0.1);
        Assert.InRange(Error(new Method(10, formulation)), 0, 1e-6);
    }

    [Fact]
    public void Projecting_with_the_mean_stiffness_stalls() =>
        Assert.InRange(Error(new Method(10, Formulation.Stabilized)), 1e-5, 1e-2);

    [Fact]
    public void Derived_loads_include_those_on_free_edges()
    {
        var motion = new RandomPolynomials(3, 1);
        var exact = new ExactSolution(motion.At, motion.Gradient);
        var model = new PlateModel(Grid(10, 8, 4), Straight(1, 20, -70), new Method(3))
        {
            ExactSolution = exact,
            Loads = [new DerivedLoad(exact)],
        };

        Assert.InRange(Assert.NotNull(Deform(model).EnergyError), 0, 1e-9);
        Assert.Equal(1, Assert.NotNull(Deform(model with { Loads = [] }).EnergyError), 1e-14);
    }

    private static double Error(Method method)
    {
        var laminate = Stack(2, new LinearAngle(default, 0, 500, 90, 0), new LinearAngle(default, 0, 500, -90, 0));
        static Support Imposed(Field field) => new(Boundary, [(Component)field], point => Waves.Value(field, point));
        var model = new PlateModel(Mesh, laminate, method)
        {
            ExactSolution = Waves,
            Loads = [new DerivedLoad(Waves)],
            Supports = [.. Enum.GetValues<Field>().Select(Imposed)],
        };
        return Assert.NotNull(Deform(model).EnergyError);
    }
}
