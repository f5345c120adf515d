using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.Tests.Elements;
using PlateSweep.Plates.Tests.Laminates;
using Matrix = PlateSweep.Numerics.Dense.Matrix;

namespace PlateSweep.Plates.Tests.Results;

[Trait("Category", "Quick")]
public class ErrorIndicatorTests
{
    private const int Order = 3;
    private static readonly Laminate Unsymmetric = Straight(3, 30, -10);

    [Theory]
    [InlineData("triangle")]
    [InlineData("non-convex")]
    [InlineData("hanging")]
    public void A_polynomial_in_a_uniform_laminate_shows_no_error(string cell)
    {
        var element = new DenseElement(SampleCells.All[cell], Unsymmetric, new Method(Order));
        var unknowns = element.Unknowns(new RandomPolynomials(Order, 1).At);

        Assert.InRange(ErrorOf(element, unknowns).Total, 0, 1e-20 * (unknowns * element.Stiffness() * unknowns));
    }

    /// <summary>The stiffness is linear in the stabilization's weight, so two weights give the matrix of the jumps.</summary>
    [Theory]
    [InlineData("triangle")]
    [InlineData("hanging")]
    [InlineData("curved")]
    public void The_jumps_have_the_energy_of_the_stabilization(string cell)
    {
        DenseElement With(double weight) =>
            new(SampleCells.All[cell], Unsymmetric, new Method(Order) with { Stabilization = weight });
        var element = With(1);
        var unknowns = Vector<double>.Build.Random(element.Element.Layout.Total, seed: 1);

        var held = ErrorOf(element, unknowns);
        var free = ErrorOf(element, unknowns, twistsFreely: true);

        Near(unknowns * (With(2).Stiffness() - element.Stiffness()) * unknowns, held.Membrane + held.Bending, 1e-9);
        Assert.Equal(0, held.Twist);
        Assert.InRange(free.Twist / held.Bending, 0.01, 1);
        Near(held.Bending, free.Bending + free.Twist, 1e-12);
    }

    /// <summary>At order 1 a cell balances only constant stresses, so the excess is what differs from their mean.</summary>
    [Fact]
    public void Steered_fibres_leave_the_energy_of_the_stresses_beyond_the_degree()
    {
        var laminate = Stack(3, new LinearAngle(new Point(-5, 0), 0, 20, 15, 70));
        var element = new DenseElement(SampleCells.All["triangle"], laminate, new Method(1));
        var unknowns = element.Unknowns((field, point) => field == Field.U ? point.X + 2 * point.Y : 0);
        var strain = Vector<double>.Build.Dense([1, 0, 2]);
        Matrix<double> Stiffness(Point point) => PlainLaminate.At(laminate, point).Stiffness.SubMatrix(0, 3, 0, 3);
        var mean = Matrix<double>.Build.Dense(3, 3, (row, column) => element.Integral(point => Stiffness(point)[row, column]))
            / element.Element.Space.Area;
        Vector<double> Excess(Point point) => (Stiffness(point) - mean) * strain;

        Near(element.Integral(point => Excess(point) * mean.Solve(Excess(point))), ErrorOf(element, unknowns).Membrane, 1e-9);
    }

    private static CellError ErrorOf(DenseElement element, Vector<double> unknowns, bool twistsFreely = false)
    {
        bool[] sides = [.. element.Element.Space.Boundary.Sides.Select(_ => twistsFreely)];
        return ErrorIndicator.Of(element.Element, new Matrix([.. unknowns], unknowns.Count, 1), [], sides);
    }
}
