using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Elements.Elliptic;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>∫ e' C e for the strains e of the error u − P uh, and for those of the exact solution u.</summary>
internal readonly record struct ErrorEnergies(double Error, double Exact)
{
    public ErrorEnergies With(ErrorEnergies other) => new(Error + other.Error, Exact + other.Exact);
}

/// <summary>An exact solution on one element: the load that causes it, and the error of a computed one.</summary>
internal sealed class ExactComparison
{
    /// <summary>Degrees of quadrature beyond twice the order, because an exact solution may be any function.</summary>
    private const int SpareDegrees = 12;

    private readonly Element _element;
    private readonly ExactSolution _exact;
    private readonly double[] _weights;
    private readonly Matrix _basis;
    private readonly Matrix _polynomialStrains;
    private readonly Point[] _samples;

    public ExactComparison(Element element, ExactSolution exact)
    {
        var space = element.Space;
        var rule = AreaRule.Over(space.Boundary.Sides, 2 * space.Order + SpareDegrees);
        _element = element;
        _exact = exact;
        _weights = rule.Weights;
        _basis = space.Basis.At(rule.Points).ColumnRange(0, space.Size);
        _polynomialStrains = new WeakStrain(space, FieldSet.All, space.Size).OfPolynomials;
        _samples = element.Cell.SamplesOf(rule.Points);
    }

    /// <summary>
    /// Adds a multiple of ∫ σ' ε(Pv) + ∮ σ n · (v − Pv). By parts this is the work of −div σ on Pv and of σ n on v, which cancels
    /// between cells, but it needs no derivative of the stiffness and so holds across kinks of the fibre angle.
    /// </summary>
    public void AddLoad(double factor, Matrix forces)
    {
        var space = _element.Space;
        var weightedStresses = Scaling.Rows(Stresses(_samples, ExactStrains(_samples, factor)), _weights);
        var stressMoments = Products.MultiplyTransposedLeft(_basis, weightedStresses);
        var stacked = Products.Multiply(_polynomialStrains, Stacked(stressMoments));
        var moments = new Matrix(stacked.Data, space.Size, FieldSets.FieldCount);

        var shapes = SideShapes.Of(space.Order, space.Order + SpareDegrees);
        double[] parameters = [.. shapes.Rule.Points];
        foreach (var (side, curve) in space.Boundary.Sides.Index())
        {
            var tractions = Tractions(side, shapes.Rule, factor);
            AddToNodes(side, shapes, tractions, forces);
            var basis = space.Basis.At([.. parameters.Select(curve.At)]).ColumnRange(0, space.Size);
            Products.MultiplyTransposedLeft(basis, tractions, moments, -1, 1);
        }

        _element.Values.AddLoad(moments, forces);
    }

    public ErrorEnergies Energies(Matrix solution)
    {
        var values = new Matrix(_basis.Columns, FieldSets.FieldCount);
        _element.Values.Polynomials(solution, values);
        var stacked = Products.MultiplyTransposedLeft(_polynomialStrains, Stacked(values));
        var computed = new Matrix(stacked.Data, _basis.Columns, Section.Strains);
        var exact = ExactStrains(_samples, 1);
        var error = exact.Clone();
        Products.Multiply(_basis, computed, error, -1, 1);
        return new ErrorEnergies(Energy(error), Energy(exact));
    }

    private static Matrix Stacked(Matrix matrix) => new(matrix.Data, matrix.Data.Length, 1);

    /// <summary>σ n ds at a rule's points on a side (points × fields).</summary>
    private Matrix Tractions(int side, LineRule rule, double factor)
    {
        Point[] samples = [.. rule.Points.ToArray().Select(_element.Cell.Outline[side].At)];
        var stresses = Stresses(samples, ExactStrains(samples, factor));
        var tractions = new Matrix(samples.Length, FieldSets.FieldCount);
        var curve = _element.Space.Boundary.Sides[side];
        for (int point = 0; point < samples.Length; point++)
        {
            var normal = -rule.Weights[point] * curve.Derivative(rule.Points[point]).Perpendicular;
            for (var field = Field.U; field <= Field.ThetaY; field++)
            {
                double alongX = stresses[point, Kinematics.StrainOf(field, 0)];
                double alongY = stresses[point, Kinematics.StrainOf(field, 1)];
                tractions[point, (int)field] = normal.Dot(new Point(alongX, alongY));
            }
        }

        return tractions;
    }

    private void AddToNodes(int side, SideShapes shapes, Matrix tractions, Matrix forces)
    {
        var space = _element.Space;
        for (var field = Field.U; field <= Field.ThetaY; field++)
        {
            for (int place = 0; place <= space.Order; place++)
            {
                int row = space.Layout.At(field, space.Boundary.Node(side, place));
                for (int point = 0; point < tractions.Rows; point++)
                {
                    forces[row, 0] += shapes.Values[point, place] * tractions[point, (int)field];
                }
            }
        }
    }

    private double Energy(Matrix strains) => Vectors.Dot(Scaling.Rows(strains, _weights).Data, Stresses(_samples, strains).Data);

    private Matrix ExactStrains(Point[] points, double factor)
    {
        double[] byPoint = [.. points.SelectMany(_exact.Strains)];
        Vectors.Scale(factor, byPoint);
        return new Matrix(byPoint, Section.Strains, points.Length).Transpose();
    }

    private Matrix Stresses(Point[] points, Matrix strains)
    {
        var table = new Matrix(points.Length, Section.Columns);
        _element.Law.Evaluate(points, table);
        var stresses = new Matrix(points.Length, Section.Strains);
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
