namespace PlateSweep.Plates.Tests.Analyses;

[Trait("Category", "Quick")]
public class BucklingTests
{
    private const double Side = 1000;
    private static readonly double Euler = Math.PI * Math.PI * Rigidity(1) / (Side * Side);

    private static readonly PlateModel Square =
        new(Grid(Side, Side, Side / 4), Sheet(1), new Method(6)) { Supports = [Support.SimplySupported(Outline)] };

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(-1, -1)]
    [InlineData(-1e-9, 0)]
    [InlineData(-1e9, 0)]
    [InlineData(-1, 3)]
    [InlineData(-1, 12)]
    public void Finds_Naviers_smallest_positive_factors(double alongX, double alongY)
    {
        var exact =
            from m in Enumerable.Range(1, 12)
            from n in Enumerable.Range(1, 12)
            let wave = m * m + n * n
            let factor = -Euler * wave * wave / (alongX * m * m + alongY * n * n) / (1 + Euler * wave / (5.0 / 6 * Aluminium.G12))
            where factor > 0
            orderby factor
            select factor;

        // The strongest tension gives seven half waves, on four cells.
        var model = Square with { Method = new Method(7), Loads = [Uniform(alongX, alongY)] };
        Near([.. exact.Take(3)], Buckle(model, 3).BucklingFactors, 2e-4);
    }

    [Fact]
    public void Shear_buckles_at_the_published_load()
    {
        var model = Square with { Loads = [new EdgeResultants(Outline, _ => 0, _ => 0, _ => 1)] };

        Near(9.3245 * Euler, Buckle(model).BucklingFactors[0], 2e-4);
    }

    [Fact]
    public void Tension_and_free_expansion_do_not_buckle()
    {
        foreach (var load in (Load[])[Uniform(1, 0), new TemperatureRise(_ => 1), new AreaLoad(Field.W, _ => 1)])
        {
            var solution = Buckle(Square with { Loads = [load] });

            Assert.Empty(solution.BucklingFactors);
            Assert.Contains("does not buckle", Assert.Single(solution.Warnings));
        }
    }

    [Fact]
    public void Heat_buckles_a_held_plate()
    {
        var model = Square with
        {
            Supports = [.. Square.Supports, new(Outline, [Component.U, Component.V])],
            Loads = [new TemperatureRise(_ => 1)],
        };

        Near(2 * Euler * (1 - Poisson) / (Modulus * Expansion), Buckle(model).BucklingFactors[0], 1e-5);
    }

    [Fact]
    public void A_preload_is_not_scaled()
    {
        var model = Square with { Loads = [Uniform(-1, 0), Uniform(0, -Euler) with { IsPreload = true }] };

        Near(3 * Euler, Buckle(model).BucklingFactors[0], 2e-5);
    }

    [Fact]
    public void A_preload_past_buckling_is_refused()
    {
        var model = Square with { Loads = [Uniform(1, 0), Uniform(0, -5 * Euler) with { IsPreload = true }] };

        Assert.Contains("already buckled", Assert.Throws<PlateException>(() => Buckle(model)).Message);
    }

    [Fact]
    public void Compression_topples_a_hinged_plate()
    {
        var model = Square with { Supports = [Support.SimplySupported(Left)], Loads = [Uniform(-1, 0)] };

        Assert.Contains("topples", Assert.Throws<PlateException>(() => Buckle(model)).Message);
    }

    [Fact]
    public void A_column_that_is_free_to_move_sideways_buckles_as_Euler_says()
    {
        var material = Material.Isotropic(12 * Rigidity(1), 0);
        var model = Square with
        {
            Laminate = new([new(material, 1, new ConstantAngle(0))]),
            Supports = [new(new OnEdges(["left", "right"]), [Component.ThetaNormal])],
            Loads = [Uniform(-1, 0)],
        };

        Near(Euler, Buckle(model).BucklingFactors[0], 1e-5);
    }

    [Fact]
    public void A_steered_panel_with_a_hole_matches_a_converged_finite_element_model()
    {
        var material = new Material(181000, 10273, 0.28, 7170.5, 7170.5, 7170.5);
        Ply Steered(double atEdge) => new(material, 0.1272, new LinearAngle(default, 90, 127, 90, atEdge));
        Ply[] pair = [Steered(165), Steered(15)];
        Ply[] half = [.. pair, .. pair, .. pair, .. pair];
        var laminate = new Laminate([.. half, .. Enumerable.Reverse(half)]);
        var model = new PlateModel(Grid(254, 254, 63.5, Hole(50.8)), laminate, new Method(6))
        {
            Supports = [new(Outline, [Component.W]), new(Left, [Component.U], _ => 0.01), new(Right, [Component.U], _ => -0.01)],
        };

        var solution = Buckle(model);

        double force = Assert.IsType<StaticSolution>(solution.Static).ReactionOn("left").X;
        Near(67.3912, solution.BucklingFactors[0] * force / 254, 1.5e-3);
    }
}
