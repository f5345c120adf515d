using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Elements;
using DenseMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using DenseVector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace PlateSweep.Plates.Tests.Elements;

/// <summary>An element's matrices in full, over all five fields.</summary>
internal sealed class DenseElement
{
    public DenseElement(Mesh mesh, Laminate laminate, Method method, int cell = 0)
    {
        Element = ElementSet.Build(mesh, [cell], method, others: [], default).Elements[0];
        Element.Bind(laminate.Law);
    }

    public Element Element { get; }

    private int Size => Element.Layout.Total;

    public DenseMatrix Stiffness()
    {
        var lower = new Matrix(Size, Size);
        Element.AddStiffness(FieldSet.All, new EnergyForm(), lower);
        return Symmetric(lower);
    }

    public DenseMatrix Mass()
    {
        var mass = new Matrix(Size, Size);
        Element.AddInertiaForces(FieldSet.All, Matrix.Identity(Size), mass);
        return DenseMatrix.Build.Dense(Size, Size, mass.Data);
    }

    /// <param name="forces">Nxx, Nyy and Nxy at a point.</param>
    public DenseMatrix GeometricStiffness(Func<Point, double[]> forces)
    {
        var samples = Element.Cell.Samples;
        int length = Element.Layout.Length(Field.W);
        var table = new Matrix([.. samples.SelectMany(forces)], 3, samples.Length).Transpose();
        var block = new Matrix(length, length);
        double tension = samples.Select(forces).Max(n => (n[0] + n[1]) / 2 + double.Hypot((n[0] - n[1]) / 2, n[2]));
        Element.AddGeometricStiffness(table, tension, new EnergyForm(), block);
        var whole = DenseMatrix.Build.Dense(Size, Size);
        whole.SetSubMatrix(Element.Layout.Offset(Field.W), Element.Layout.Offset(Field.W), Symmetric(block));
        return whole;
    }

    public DenseVector Unknowns(Func<Field, Point, double> motion)
    {
        var layout = Element.Layout;
        var basis = Element.Space.Basis;
        var rule = Element.Space.Rule;
        var unknowns = DenseVector.Build.Dense(Size);
        foreach (var field in Enum.GetValues<Field>())
        {
            for (int moment = 0; moment < layout.Moments(field); moment++)
            {
                double Term(int point) => rule.Weights[point] * motion(field, rule.Points[point]) * basis.AtRule[point, moment];
                unknowns[layout.Offset(field) + moment] = Enumerable.Range(0, rule.Points.Length).Sum(Term) / basis.Area;
            }

            for (int node = 0; node < layout.Nodes; node++)
            {
                unknowns[layout.At(field, node)] = motion(field, Element.Cell.Node(node));
            }
        }

        return unknowns;
    }

    public double Integral(Func<Point, double> density) =>
        Element.Space.Rule.Points.Zip(Element.Space.Rule.Weights, (point, weight) => weight * density(point)).Sum();

    private static DenseMatrix Symmetric(Matrix lower) =>
        DenseMatrix.Build.Dense(lower.Rows, lower.Rows, (row, column) => lower[Math.Max(row, column), Math.Min(row, column)]);
}
