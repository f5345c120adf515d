using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Elements.Elliptic;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>An exact solution on one element: the load that causes it, and the error of a computed one.</summary>
internal sealed class ExactComparison
{
    /// <summary>Degrees of quadrature beyond twice the order, because an exact solution may be any function.</summary>
    private const int SpareDegrees = 12;

    private readonly Element _element;
    private readonly SectionLaw _law;
    private readonly ExactSolution _exact;
    private readonly double[] _weights;
    private readonly Matrix _basis, _polynomialStrains;
    private readonly Point[] _samples;

    public ExactComparison(Element element, PlateModel model, ExactSolution exact)
    {
        var space = element.Space;
        var rule = AreaRule.Over(space.Boundary.Sides, 2 * space.Order + SpareDegrees);
        (_element, _law, _exact, _weights) = (element, model.Laminate.Law, exact, rule.Weights);
        _basis = space.Basis.At(rule.Points).ColumnRange(0, space.Size);
        _polynomialStrains = new WeakStrain(space, FieldSet.All, space.Size).OfPolynomials;
        _samples = element.Cell.SamplesOf(rule.Points);
    }

    /// <summary>
    /// Adds ∫ σ' ε(Pv) + ∮ σ n · (v − Pv). By parts this is the work of −div σ on Pv and of σ n on v, which cancels between
    /// cells, but it needs no derivative of the stiffness and so holds across kinks of the fibre angle.
    /// </summary>
    public void AddLoad(Matrix forces)
    {
        var (space, boundary) = (_element.Space, _element.Space.Boundary);
        var stressMoments = Products.MultiplyTransposedLeft(
            _basis, Scaling.Rows(Stresses(_samples, ExactStrains(_samples)), _weights));
        var moments = new Matrix(
            Products.Multiply(_polynomialStrains, Flat(stressMoments)).Data, space.Size, FieldSets.FieldCount);
        var shapes = SideShapes.Of(space.Order, space.Order + SpareDegrees);
        double[] parameters = [.. shapes.Rule.Points];
        foreach (var (side, curve) in boundary.Sides.Index())
        {
            Point[] samples = [.. parameters.Select(_element.Cell.Outline[side].At)];
            Matrix stresses = Stresses(samples, ExactStrains(samples)), tractions = new(samples.Length, FieldSets.FieldCount);
            for (int point = 0; point < samples.Length; point++)
            {
                var normal = -shapes.Rule.Weights[point] * curve.Derivative(parameters[point]).Perpendicular;
                for (var field = Field.U; field <= Field.ThetaY; field++)
                {
                    double traction = tractions[point, (int)field] =
                        normal.Dot(new(stresses[point, Kinematics.StrainOf(field, 0)], stresses[point, Kinematics.StrainOf(field, 1)]));
                    for (int place = 0; place <= space.Order; place++)
                    {
                        forces[space.Layout.At(field, boundary.Node(side, place)), 0] += shapes.Values[point, place] * traction;
                    }
                }
            }

            Products.MultiplyTransposedLeft(
                space.Basis.At([.. parameters.Select(curve.At)]).ColumnRange(0, space.Size), tractions, moments, -1, 1);
        }

        _element.Values.AddLoad(moments, forces);
    }

    /// <summary>∫ e' C e for the strains e of u − P uh, and for those of u.</summary>
    public (double Error, double Exact) Energies(Matrix solution)
    {
        var values = new Matrix(_basis.Columns, FieldSets.FieldCount);
        _element.Values.Polynomials(solution, values);
        var computed = new Matrix(
            Products.MultiplyTransposedLeft(_polynomialStrains, Flat(values)).Data, _basis.Columns, Section.Strains);
        Matrix exact = ExactStrains(_samples), error = exact.Clone();
        Products.Multiply(_basis, computed, error, -1, 1);
        return (Energy(error), Energy(exact));
    }

    private static Matrix Flat(Matrix matrix) => new(matrix.Data, matrix.Data.Length, 1);

    private double Energy(Matrix strains) => Vectors.Dot(Scaling.Rows(strains, _weights).Data, Stresses(_samples, strains).Data);

    private Matrix ExactStrains(Point[] points) =>
        new Matrix([.. points.SelectMany(_exact.Strains)], Section.Strains, points.Length).Transpose();

    private Matrix Stresses(Point[] points, Matrix strains)
    {
        Matrix table = new(points.Length, Section.Columns), stresses = new(points.Length, Section.Strains);
        _law.Evaluate(points, table);
        for (int row = 0; row < Section.Strains; row++)
        {
            for (int strain = 0; strain < Section.Strains; strain++)
            {
                if (Section.Stiffness[row, strain] is >= 0 and var column)
                {
                    Vectors.AddProduct(table.Column(column), strains.Column(strain), stresses.Column(row));
                }
            }
        }

        return stresses;
    }
}
