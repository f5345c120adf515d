using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Analyses;

[Trait("Category", "Quick")]
public class ReuseTests
{
    private static readonly AnalysisRequest Everything = new() { Static = true, BucklingModes = 2, VibrationModes = 2 };

    private static readonly PlateModel Panel = new(Grid(100, 80, 40, Hole(15)), Sheet(1), new Method(3))
    {
        Supports = [Support.Clamped(Left), new(Right, [Component.W]), new(Right, [Component.U], _ => -0.01)],
    };

    [Fact]
    public void No_result_depends_on_the_models_solved_before()
    {
        Load[] heatAndPressure = [new TemperatureRise(_ => 1), new AreaLoad(Field.W, _ => 1e-3)];
        Load[] squeeze = [new Force(Outline, Component.UNormal, _ => -1)];
        PlateModel[] models =
        [
            Panel with { Laminate = Straight(1, 30, -60), Loads = heatAndPressure },
            Panel,
            Panel with { Supports = [Support.SimplySupported(Outline)], Loads = squeeze },
            Panel with { Laminate = Stack(1, new LinearAngle(default, 0, 50, 0, 45)) },
        ];
        var solver = new PlateSolver();
        var provider = new LocalSubMeshProvider();

        foreach (var model in models.Concat(Enumerable.Reverse(models)))
        {
            Assert.Equal(KeyResults(model), KeyResults(solver.Solve(model, Everything, provider, default)));
        }
    }

    /// <summary>Nothing is known of a function's direction, so each of its cells has its own stiffness.</summary>
    [Theory]
    [InlineData(Formulation.L2Stabilized, 0)]
    [InlineData(Formulation.L2Stabilized, 45)]
    [InlineData(Formulation.VcStabilized, 90)]
    public void Cells_that_share_a_stiffness_give_what_separate_ones_do(Formulation formulation, double axis)
    {
        var steered = new LinearAngle(default, axis, 50, 10, 70);
        var model = Panel with
        {
            Mesh = Grid(100, 100, 20),
            Method = new Method(3, formulation),
            Loads = [new AreaLoad(Field.W, point => 1e-3 * point.X), new TemperatureRise(_ => 0.1) { IsPreload = true }],
        };
        double[] With(AngleField angle) => KeyResults(model with { Laminate = Stack(1, angle, new ConstantAngle(90)) });

        Near(With(new FunctionAngle(steered.At)), With(steered), 1e-9);
    }

    [Fact]
    public void A_cache_keeps_projectors_between_layups_within_its_capacity()
    {
        var roomy = new SubMeshCache(1 << 30);
        var tight = new SubMeshCache(1);
        foreach (var model in (PlateModel[])[Panel, Panel with { Method = new(2) }, Panel with { Laminate = Sheet(2) }])
        {
            roomy.Open(model, 0, 1, default);
            tight.Open(model, 0, 1, default);
        }

        Assert.Equal([1, 2, 0, 3], (long[])[roomy.Hits, roomy.Misses, tight.Hits, tight.Misses]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_solution_throws_once_its_sub_meshes_hold_another_model(int parts)
    {
        var solver = new PlateSolver();
        var provider = new LocalSubMeshProvider(parts);
        var request = Everything with { KeepsModes = true };
        var first = solver.Solve(Panel, request, provider, default);
        var deformed = Assert.IsType<StaticSolution>(first.Static);
        solver.Solve(Panel with { Laminate = Sheet(2) }, request, provider, default);

        Assert.Throws<InvalidOperationException>(() => deformed.StrainEnergy);
        Assert.Throws<InvalidOperationException>(() => deformed.ReactionOn("left"));
        Assert.Throws<InvalidOperationException>(() => deformed.FieldsAt(new Point(30, 0)));
        Assert.Throws<InvalidOperationException>(() => first.BucklingModes[0].FieldsAt(new Point(30, 0)));
    }

    [Fact]
    public void Reading_one_measure_of_a_static_solution_keeps_them_all()
    {
        var solver = new PlateSolver();
        var provider = new LocalSubMeshProvider();
        var first = Assert.IsType<StaticSolution>(solver.Solve(Panel, Everything, provider, default).Static);
        var alone = Deform(Panel);
        Assert.Equal(alone.MaxDeflection, first.MaxDeflection);

        solver.Solve(Panel with { Laminate = Sheet(2) }, Everything, provider, default);

        Assert.Equal(alone.StrainEnergy, first.StrainEnergy);
        Assert.Equal(Deform(Panel).Typical, first.Typical);
    }

    [Fact]
    public void A_solution_stays_right_while_other_meshes_are_solved()
    {
        var solver = new PlateSolver();
        var provider = new LocalSubMeshProvider();
        var first = solver.Solve(Panel, Everything, provider, default);
        solver.Solve(Panel with { Mesh = Grid(100, 80, 40), Laminate = Sheet(2) }, Everything, provider, default);

        Assert.Equal(KeyResults(Panel), KeyResults(first));
    }

    [Fact]
    public void A_solve_can_be_cancelled() => Assert.ThrowsAny<OperationCanceledException>(
        () => new PlateSolver().Solve(Panel, Everything, new LocalSubMeshProvider(), new CancellationToken(true)));
}
