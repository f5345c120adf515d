using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Plates.Failure;

namespace PlateSweep.Plates.Tests.Laminates;

[Trait("Category", "Quick")]
public sealed class SandwichTests
{
    private static readonly Material Foam = Material.Isotropic(52, 0.3) with { Density = 6e-11 };
    private static readonly Material Honeycomb = new(1, 1, 0.3, 0.4, 45, 25) { Density = 5e-11 };

    [Fact]
    public void One_material_has_the_factor_five_sixths_at_any_angle()
    {
        var (xz, yz) = Laminate.WithEquilibriumShear(Straight(3, 25, 25, 25).Plies).ShearFactorsAt(default);
        Near([5.0 / 6, 5.0 / 6], [xz, yz], 1e-12);
    }

    /// <summary>Allen, Analysis and Design of Structural Sandwich Panels (1969): S = G d² / c for thin faces.</summary>
    [Fact]
    public void Thin_faces_leave_the_shear_to_the_core()
    {
        var core = Honeycomb with { E1 = 1e-3, E2 = 1e-3, G12 = 1e-3 };
        var shear = Laminate.Of([Flat(Aluminium, 0.3), Flat(core, 20), Flat(Aluminium, 0.7)]).StiffnessAt(default).S;

        // The faces' own bending, which that formula leaves out, carries t² / 3 d² of the moment.
        Near([45 * 20.5 * 20.5 / 20, 25 * 20.5 * 20.5 / 20], [shear[0][0], shear[1][1]], 1e-3);
    }

    /// <summary>Pagano (1970), by three-dimensional elasticity. The factor 5/6 gives 1.5604 and 1.0524.</summary>
    [Theory]
    [InlineData(10, 2.2004, Formulation.L2Stabilized)]
    [InlineData(20, 1.2264, Formulation.L2Stabilized)]
    [InlineData(10, 2.2004, Formulation.VcStabilized)]
    [InlineData(10, 2.2004, Formulation.SelfStabilized)]
    public void Paganos_sandwich_sags_as_the_solid_does(double side, double sag, Formulation formulation)
    {
        var face = Flat(new Material(25, 1, 0.25, 0.5, 0.5, 0.2), 0.1);
        var core = Flat(new Material(0.04, 0.04, 0.25, 0.016, 0.06, 0.06), 0.8);
        var model = new PlateModel(Grid(side, side, side / 2), Laminate.Of([face, core, face]), new Method(6, formulation))
        {
            Supports = [Support.SimplySupported(Outline)],
            Loads = [new AreaLoad(Field.W, at => double.CosPi(at.X / side) * double.CosPi(at.Y / side))],
        };

        // A plate theory leaves out the faces' own bending and the squeezing of the core.
        Near(sag, 100 * Deform(model).MaxDeflection / Math.Pow(side, 4), 0.006);
    }

    [Fact]
    public void The_default_changes_where_the_moduli_differ_more_than_threefold()
    {
        static Laminate Stack(double modulus) =>
            Laminate.Of([Flat(Aluminium with { G13 = 1000, G23 = modulus }, 1), Flat(Carbon, 1)]);

        Assert.Equal((false, true), (Stack(3 * Carbon.G13).HasEquilibriumShear, Stack(3.01 * Carbon.G13).HasEquilibriumShear));
        Assert.Equal(0.7, new Laminate(Stack(1e6).Plies, 0.7).ShearFactorsAt(default).Xz, 1e-14);
    }

    [Fact]
    public void A_sandwich_with_one_shear_factor_is_solved_with_a_warning()
    {
        Ply[] plies = [Flat(Aluminium, 0.5), Flat(Foam, 10), Flat(Aluminium, 0.5)];
        var model =
            new PlateModel(Grid(300, 300, 150), new Laminate(plies), new Method(3)) { Supports = [Support.Clamped(Outline)] };

        Assert.Contains("102.4 times too stiff", Assert.Single(Vibrate(model).Warnings));
        Assert.Empty(Vibrate(model with { Laminate = Laminate.Of(plies) }).Warnings);
    }

    [Fact]
    public void The_stiffness_is_that_of_thin_slices_and_turns_with_the_stack()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 10; trial++)
        {
            Ply[] plies = [.. new[] { Carbon, Carbon, Honeycomb, Aluminium, Carbon }.Select(material =>
                Flat(material, 0.1 + 3 * random.NextDouble(), 180 * random.NextDouble()))];
            double degrees = 180 * random.NextDouble();
            Ply[] turned = [.. plies.Select(ply => ply with { Angle = new ConstantAngle(ply.Angle.At(default) + degrees) })];

            var shear = ShearOf(Laminate.Of(plies), default);
            Assert.InRange((shear - BySlices(plies)).L2Norm() / shear.L2Norm(), 0, 1e-5);
            var back = Rotation(degrees).Transpose() * ShearOf(Laminate.Of(turned), default) * Rotation(degrees);
            Assert.InRange((shear - back).L2Norm() / shear.L2Norm(), 0, 1e-11);
        }
    }

    [Fact]
    public void A_steered_stack_has_at_each_place_the_stiffness_of_its_angles_there()
    {
        var fibres = new LinearAngle(default, 0, 100, 10, 80);
        Laminate With(AngleField angle) =>
            Laminate.Of([new Ply(Carbon, 1, angle), Flat(Honeycomb, 5), new Ply(Carbon, 2, angle.Negated())]);

        var place = new Point(60, 7);
        var difference = ShearOf(With(fibres), place) - ShearOf(With(new ConstantAngle(52)), default);
        Assert.InRange(difference.L2Norm() / ShearOf(With(fibres), place).L2Norm(), 0, 1e-12);
    }

    /// <summary>A strip on two supports has the shear force q L / 2 at its ends, and its core the stress Q / d.</summary>
    [Theory]
    [InlineData(0, 0, 1.2, 1)]
    [InlineData(90, 0, 0.7, 1)]
    [InlineData(0, 0.02, 1.2, 3)]
    public void The_core_fails_in_shear_at_the_supports(double coreAngle, double preload, double strength, int parts)
    {
        var skin = Flat(Aluminium with { Strengths = new(400, 400, 400, 400, 230) }, 0.5);
        var core = Flat(Honeycomb with { TransverseStrengths = new(1.2, 0.7) }, 20, coreAngle);
        var model = new PlateModel(Grid(200, 50, 50), Laminate.Of([skin, core, skin]), new Method(4))
        {
            Supports = [Support.SimplySupported(new OnEdges(["left", "right"])),
                Support.Symmetry(new OnEdges(["top", "bottom"]))],
            Loads = [new AreaLoad(Field.W, _ => 0.01), new AreaLoad(Field.W, _ => preload) { IsPreload = true }],
        };
        var request = new AnalysisRequest { Failure = FailureCriterion.TsaiWu };

        var solution = new PlateSolver().Solve(model, request, new SubMeshes.LocalSubMeshProvider(parts), default);

        var failure = Assert.IsType<FirstPlyFailure>(solution.Failure);
        Assert.Equal((FailureMode.TransverseShear, 1), (failure.Mode, failure.Ply));
        Near(100, Math.Abs(failure.At.X), 1e-6);
        Near((strength * 20.5 / 100 - preload) / 0.01, failure.ReserveFactor, 1e-3);
    }

    [Fact]
    public void A_solid_strip_has_one_and_a_half_times_the_mean_shear_stress_at_its_middle()
    {
        var core = new Laminate([Flat(Foam with { TransverseStrengths = new(1, 1) }, 10)]);
        var model = new PlateModel(Grid(200, 50, 50), core, new Method(4))
        {
            Supports = [Support.SimplySupported(new OnEdges(["left", "right"])),
                Support.Symmetry(new OnEdges(["top", "bottom"]))],
            Loads = [new AreaLoad(Field.W, _ => 0.01)],
        };

        var failure =
            Assert.IsType<FirstPlyFailure>(PlateSolver.Solve(model, new() { Failure = FailureCriterion.Hashin }).Failure);

        Near(1 / (1.5 * 0.01 * 100 / 10), failure.ReserveFactor, 1e-6);
        Assert.Equal(0, failure.Height, 1e-6);
    }

    private static Ply Flat(Material material, double thickness, double degrees = 0) =>
        new(material, thickness, new ConstantAngle(degrees));

    private static Matrix<double> ShearOf(Laminate laminate, Point point) =>
        Matrix<double>.Build.DenseOfRows(laminate.StiffnessAt(point).S);

    private static Matrix<double> Rotation(double degrees)
    {
        var axis = Point.Direction(degrees);
        return Matrix<double>.Build.DenseOfArray(new[,] { { axis.X, -axis.Y }, { axis.Y, axis.X } });
    }

    /// <summary>The plain twin: sums over thin slices, with Γ from each ply's own turned stiffness.</summary>
    private static Matrix<double> BySlices(Ply[] plies)
    {
        const int Slices = 400;
        var slices = new List<(double Z, double Step, Matrix<double> Gamma, Matrix<double> Moduli)>();
        double bottom = 0;
        foreach (var ply in plies)
        {
            var unit = new Laminate([ply with { Thickness = 1 }], 1);
            var q = unit.StiffnessAt(default).A;
            double mixed = q[0][2] + q[1][2];
            var gamma = Matrix<double>.Build.DenseOfArray(new[,] { { q[0][0] + q[2][2], mixed }, { mixed, q[1][1] + q[2][2] } });
            double step = ply.Thickness / Slices;
            slices.AddRange(Enumerable.Range(0, Slices).Select(at =>
                (bottom + (at + 0.5) * step, step, gamma, ShearOf(unit, default))));
            bottom += ply.Thickness;
        }

        Matrix<double> Moment(int power) =>
            slices.Select(slice => Math.Pow(slice.Z, power) * slice.Step * slice.Gamma).Aggregate((a, b) => a + b);

        var neutral = Moment(0).Solve(Moment(1));
        var stress = Matrix<double>.Build.Dense(2, 2);
        var force = stress.Clone();
        var energy = stress.Clone();
        foreach (var (z, step, gamma, moduli) in slices)
        {
            var rise = step * (gamma * neutral - z * gamma);
            var middle = stress + rise / 2;
            force += step * middle;
            energy += step * middle.Transpose() * moduli.Solve(middle);
            stress += rise;
        }

        return force * energy.Solve(force.Transpose());
    }
}
