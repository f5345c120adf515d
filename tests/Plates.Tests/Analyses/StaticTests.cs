namespace PlateSweep.Plates.Tests.Analyses;

public class StaticTests
{
    private static readonly PlateModel Strip = new(Grid(200, 100, 50), Sheet(2), new Method(4));

    [Fact]
    public void A_clamped_disc_deflects_as_Mindlin_says()
    {
        var mesh = Mesher.Build(new Region(new Circle(default, 100), []), new MeshSettings(50));
        var model = new PlateModel(mesh, Sheet(10), new Method(6))
        {
            Supports = [Support.Clamped(Outline)],
            Loads = [new AreaLoad(Field.W, _ => 1)],
        };

        var solution = Deform(model);

        double exact = 1e8 / (64 * Rigidity(10)) * (1 + 16 * 0.01 / (5 * (1 - Poisson)));
        Near(exact, solution.FieldsAt(default).W, 1e-6);
        Near(exact, solution.MaxDeflection, 1e-5);
        Near(-Math.PI * 1e4, solution.ReactionOn("outline").Z, 1e-6);
        Near(-30 / 2.0, solution.FieldsAt(new(30, 0)).Qx, 1e-4);
    }

    /// <summary>
    /// The plate is four cells around a large hole, and sags most on a diagonal, at the rim. There the cells' polynomials differ
    /// from their traces by the error of the discretisation, and so may the search from the probes. That is some percent at
    /// orders 2 and 3, and still 0.3 % at order 8 where the ligaments are narrowest. Elsewhere only the probes' spacing is left.
    /// </summary>
    [Theory]
    [InlineData(95, 2, 0.06)]
    [InlineData(90, 3, 0.06)]
    [InlineData(95, 8, 5e-3)]
    [InlineData(70, 4, 1e-5)]
    [InlineData(90, 8, 1e-5)]
    public void The_largest_deflection_is_that_of_the_highest_probe(double radius, int order, double tolerance)
    {
        var model = new PlateModel(Grid(200, 200, 100, Hole(radius)), Sheet(1), new Method(order))
        {
            Supports = [Support.Clamped(Outline)],
            Loads = [new AreaLoad(Field.W, _ => 1)],
        };

        var solution = Deform(model);

        double Probe(int step) => solution.FieldsAt((radius + step / 40.0) * Point.Direction(45)).W;
        Near(Enumerable.Range(0, 801).Max(Probe), solution.MaxDeflection, tolerance);
    }

    [Fact]
    public void A_hole_in_a_wide_plate_triples_the_stress()
    {
        var mesh = Mesher.Build(
            new Region(new Rectangle(400, 400), [Hole(2)]), new MeshSettings(200) { Refinements = [new(8, null, ["hole"])] });
        var solution = Deform(
            new PlateModel(mesh, Sheet(1), new Method(6)) { Loads = [new EdgeResultants(Outline, _ => 1, _ => 0, _ => 0)] });

        Near(3, solution.FieldsAt(new(0, 2)).Nxx, 2e-3);
        Near(-1, solution.FieldsAt(new(2, 0)).Nyy, 5e-3);
    }

    [Fact]
    public void A_free_plate_expands_about_its_centre_without_stress()
    {
        var solution = Deform(Strip with { Loads = [new TemperatureRise(_ => 50)] });

        var corner = solution.FieldsAt(new(100, -50));
        Near([5000 * Expansion, -2500 * Expansion], [corner.U, corner.V], 1e-10);
        Assert.Equal(0, corner.Nxx, 1e-8);
        Assert.Equal(0, solution.StrainEnergy, 1e-8);
    }

    [Fact]
    public void Two_metals_curl_as_Timoshenko_says()
    {
        var inert = Aluminium with { Alpha1 = 0, Alpha2 = 0 };
        var laminate = new Laminate([new(inert, 1, new ConstantAngle(0)), new(Aluminium, 1, new ConstantAngle(0))]);

        var solution = Deform(Strip with { Laminate = laminate, Loads = [new TemperatureRise(_ => 1)] });

        Near(1.5 * Expansion / 2 * 100, solution.FieldsAt(new(100, 0)).ThetaX, 1e-8);
    }

    [Fact]
    public void A_held_plate_takes_the_thermal_force()
    {
        var solution = Deform(Strip with { Supports = [Support.Clamped(Outline)], Loads = [new TemperatureRise(_ => 1)] });

        double force = 2 * Modulus * Expansion / (1 - Poisson);
        Near(100 * force, solution.ReactionOn("left").X, 1e-9);
        Near(-200 * force, solution.ReactionOn("top").Y, 1e-9);
        Near(force * Expansion * 200 * 100, solution.StrainEnergy, 1e-9);
    }

    [Fact]
    public void A_move_gives_its_reaction_and_energy()
    {
        var solution = Deform(Strip with { Supports = [new(Left, [Component.U]), new(Right, [Component.U], _ => 0.2)] });

        double force = Modulus * 2 * 100 * 0.001;
        Near([force, -force], [solution.ReactionOn("right").X, solution.ReactionOn("left").X], 1e-10);
        Near(force * 0.1, solution.StrainEnergy, 1e-10);
    }

    [Fact]
    public void An_edge_moment_is_that_resultant()
    {
        var solution = Deform(Strip with { Loads = [new Force(Outline, Component.ThetaNormal, _ => 5)] });

        var at = solution.FieldsAt(new(13, 21));
        Near([5, 5], [at.Mxx, at.Myy], 1e-8);
    }

    [Fact]
    public void Corner_forces_twist_a_thin_plate()
    {
        Point[] posts = [new(-100, -50), new(100, -50), new(-100, 50)];
        var model = Strip with
        {
            Laminate = Sheet(0.1),
            Supports = [.. posts.Select(post => new Support(new AtPoint(post), [Component.W]))],
            Loads = [new Force(new AtPoint(new(100, 50)), Component.W, _ => 1)],
        };

        Near(200 * 100 / (2 * (1 - Poisson) * Rigidity(0.1)), Deform(model).MaxDeflection, 2e-3);
    }

    [Fact]
    public void Normal_and_tangent_follow_a_curved_edge()
    {
        var disc = new PlateModel(
            Mesher.Build(new Region(new Circle(default, 100), []), new MeshSettings(70)), Sheet(1), new Method(6));

        var pulled = Deform(disc with { Supports = [new(Outline, [Component.UNormal], _ => 0.1)] }).FieldsAt(new(20, 30));
        var turned = Deform(disc with { Supports = [new(Outline, [Component.UTangent], _ => 0.1)] }).FieldsAt(new(20, 30));

        Near(Modulus * 0.001 / (1 - Poisson), pulled.Nxx, 1e-5);
        Near([-0.03, 0.02], [turned.U, turned.V], 1e-5);
    }

    [Fact]
    public void Loads_that_drive_a_free_motion_name_it()
    {
        var pressed = Strip with { Loads = [new AreaLoad(Field.W, _ => 1)] };

        Assert.Contains("move along z", Assert.Throws<PlateException>(() => Static(pressed)).Message);
        Assert.Contains(
            "tilt about the line along y through (-100, 0)",
            Assert.Throws<PlateException>(() => Static(pressed with { Supports = [Support.SimplySupported(Left)] })).Message);
    }

    [Fact]
    public void A_move_overrides_a_hold_but_not_another_move()
    {
        var moved = new Support(Right, [Component.U], _ => 0.2);

        var overridden = Deform(Strip with { Supports = [Support.Clamped(Left), Support.Clamped(Right), moved] });
        Near(0.2, overridden.FieldsAt(new(100, 10)).U, 1e-12);
        var error = Assert.Throws<PlateException>(
            () => Static(Strip with { Supports = [moved, new(new OnEdges("top"), [Component.U], _ => 0.1)] }));
        Assert.Contains("disagree at (100, 50)", error.Message);
    }

    [Fact]
    public void A_point_outside_the_plate_is_refused() =>
        Assert.Contains("outside", Assert.Throws<PlateException>(() => Deform(Strip).FieldsAt(new(101, 0))).Message);
}
