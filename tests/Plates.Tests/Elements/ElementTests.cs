using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Supports;
using PlateSweep.Plates.Tests.Laminates;
using Matrix = PlateSweep.Numerics.Dense.Matrix;

namespace PlateSweep.Plates.Tests.Elements;

/// <summary>One element of every formulation, on every kind of cell.</summary>
public class ElementTests
{
    private static readonly LinearAngle Steered = new(new Point(-5, 0), 0, 20, 15, 70);
    private static readonly Laminate Unsymmetric = Stack(3, Steered, new ConstantAngle(90), Steered.Negated());

    public static TheoryData<Formulation, string, int> Cases => [..
        from formulation in Enum.GetValues<Formulation>()
        from cell in SampleCells.All.Keys
        from order in cell == "curved" ? [1, 2, 3, 6, 10] : (int[])[1, 2, 3, 6]
        select (formulation, cell, order)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Has_exactly_six_modes_without_energy(Formulation formulation, string cell, int order)
    {
        var element = new DenseElement(SampleCells.All[cell], Unsymmetric, new Method(order, formulation));
        var stiffness = element.Stiffness();
        var rigid = RigidMotions.Of(SampleCells.All[cell].Bounds).Unknowns(Matrix.Identity(6), element.Element.Cell);
        var scale = Matrix<double>.Build.DiagonalOfDiagonalVector(stiffness.Diagonal().PointwisePower(-0.5));
        var scaled = scale * stiffness * scale;

        double[] energies =
            Numerics.Dense.SymmetricEigen.Decompose(new Matrix(scaled.ToColumnMajorArray(), rigid.Rows, rigid.Rows)).Values;

        Assert.InRange(energies[0], -1e-12, 1e-12);
        Assert.InRange(energies[5], -1e-12, 1e-12);
        Assert.InRange(energies[6], 1e-10, 1);
        var rigidForces = stiffness * Matrix<double>.Build.Dense(rigid.Rows, 6, rigid.Data);
        Assert.InRange(rigidForces.FrobeniusNorm(), 0, 1e-11 * stiffness.FrobeniusNorm());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(7)]
    public void A_lens_gives_a_uniform_strain_its_exact_energy(int order)
    {
        var element = new DenseElement(SampleCells.Lens, Sheet(1), new Method(order));
        var unknowns = element.Unknowns((field, point) => field == Field.U ? point.X : 0);

        Near(Modulus / (1 - Poisson * Poisson) * element.Element.Space.Area, unknowns * element.Stiffness() * unknowns, 1e-7);
    }

    [Theory]
    [InlineData("triangle", 1)]
    [InlineData("hanging", 3)]
    [InlineData("curved", 5)]
    public void The_forces_through_the_strains_are_those_of_the_matrix(string cell, int order)
    {
        var element = new DenseElement(SampleCells.All[cell], Unsymmetric, new Method(order));
        var unknowns = Vector<double>.Build.Random(element.Element.Layout.Total, seed: order);
        var forces = new Matrix(unknowns.Count, 1);

        Assert.IsType<L2StabilizedElement>(element.Element)
            .AddElasticForces(FieldSet.All, new Matrix([.. unknowns], unknowns.Count, 1), forces);

        var expected = element.Stiffness() * unknowns;
        Assert.InRange((expected - Vector<double>.Build.Dense(forces.Data)).L2Norm(), 0, 1e-12 * expected.L2Norm());
    }

    /// <summary>A polynomial is in the space of a curved cell only if it is linear.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void Gives_polynomials_their_exact_energies(Formulation formulation, string cell, int order)
    {
        var laminate = new Laminate([Unsymmetric.Plies[0] with { Material = Aluminium }, .. Unsymmetric.Plies]);
        var element = new DenseElement(SampleCells.All[cell], laminate, new Method(order, formulation));
        var motion = new RandomPolynomials(cell == "curved" ? 1 : order, order);
        var unknowns = element.Unknowns(motion.At);
        var inertia = Assert.NotNull(laminate.Law.Inertia);
        static double[] Forces(Point point) => [3 + point.X, point.Y - 2, 0.1 * point.X * point.Y];

        Near(element.Integral(Elastic), unknowns * element.Stiffness() * unknowns, 1e-9);
        Near(element.Integral(Kinetic), unknowns * element.Mass() * unknowns, 1e-9);
        Near(element.Integral(Geometric), unknowns * element.GeometricStiffness(Forces) * unknowns, 1e-9);

        Point Sample(Point point) => SampleCells.All[cell].NearestInCell(0, point);

        double Elastic(Point point) =>
            motion.Strains(point) * PlainLaminate.At(laminate, Sample(point)).Stiffness * motion.Strains(point);

        double Kinetic(Point point)
        {
            Point Pair(Field first) => new(motion.At(first, point), motion.At(first + 1, point));
            var shift = Pair(Field.U);
            var turn = Pair(Field.ThetaX);
            return inertia.I0 * (shift.Dot(shift) + Math.Pow(motion.At(Field.W, point), 2)) + 2 * inertia.I1 * shift.Dot(turn)
                + inertia.I2 * turn.Dot(turn);
        }

        double Geometric(Point point)
        {
            var (x, y) = motion.Gradient(Field.W, point);
            double[] forces = Forces(Sample(point));
            return forces[0] * x * x + forces[1] * y * y + 2 * forces[2] * x * y;
        }
    }
}
