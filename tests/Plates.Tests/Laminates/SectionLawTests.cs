using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Tests.Laminates;

[Trait("Category", "Quick")]
public class SectionLawTests
{
    [Fact]
    public void Matches_lamination_theory_for_mixed_steered_plies()
    {
        var steered = new LinearAngle(new Point(1, 2), 30, 50, 10, 80);
        var laminate = new Laminate(
            [
                new(Carbon, 0.3, steered), new(Aluminium, 0.5, new ConstantAngle(0)), new(Carbon, 0.2, steered.Negated()),
                new(Carbon, 0.4, new ConstantAngle(-25)), new(Carbon, 0.1, new FunctionAngle(point => point.X * point.Y / 20)),
            ],
            0.9);
        Point[] points = [new(0, 0), new(-40, 13), new(31, -27)];
        var table = new Matrix(points.Length, Section.Columns);

        laminate.Law.Evaluate(points, table);

        foreach (var (index, point) in points.Index())
        {
            var (stiffness, thermal) = PlainLaminate.At(laminate, point);
            foreach (var (row, strain, expected) in stiffness.EnumerateIndexed())
            {
                int column = Section.Stiffness[row, strain];
                Near(expected, column < 0 ? 0 : table[index, column], 1e-13, stiffness[0, 0]);
            }

            var section = laminate.StiffnessAt(point);
            Near(
                [stiffness[0, 2], stiffness[1, 5], stiffness[3, 4], stiffness[6, 7]],
                [section.A[0][2], section.B[1][2], section.D[0][1], section.S[0][1]],
                1e-11);
            Assert.All(Enumerable.Range(0, 6), row => Near(thermal[row], table[index, Section.Thermal + row], 1e-13, thermal[0]));
        }
    }

    [Fact]
    public void Only_an_unsymmetric_stack_is_coupled()
    {
        Assert.False(Straight(1, 30, -30, -30, 30).Law.IsCoupled);
        Assert.True(Straight(1, 30, -30, 30, -30).Law.IsCoupled);
    }

    [Fact]
    public void Inertia_is_the_moments_of_density()
    {
        var inertia = Assert.NotNull(
            new Laminate([new(Carbon, 1, new ConstantAngle(0)), new(Aluminium, 1, new ConstantAngle(0))]).Law.Inertia);

        Near([4.3e-9, 0.55e-9, 4.3e-9 / 3], [inertia.I0, inertia.I1, inertia.I2], 1e-14);
    }

    [Fact]
    public void A_Lagrange_field_is_the_polynomial_through_its_values()
    {
        static double Angle(double x, double y) => 70 - x * x / 500 + x * y / 300;
        double[] xs = [0, 75, 150];
        double[] ys = [0, 150];
        var field = new LagrangeAngle(new Point(10, 0), xs, ys, [.. xs.Select(x => ys.Select(y => Angle(x, y)).ToArray())]);

        Near(Angle(50, 20), field.At(new Point(-40, -20)), 1e-13);
    }

    [Fact]
    public void An_angle_that_is_no_number_names_its_place()
    {
        var laminate = Stack(1, new FunctionAngle(point => Math.Sqrt(point.X)));

        var error = Assert.Throws<PlateException>(
            () => laminate.Law.Evaluate([new Point(-2, 3)], new Matrix(1, Section.Columns)));

        Assert.Contains("(-2, 3)", error.Message);
    }
}
