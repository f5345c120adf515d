using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// The scalar virtual functions of one order on a cell, and what can be computed of them. A function's unknowns are its
/// first moments (1 / area) ∫ v q, then its values at the nodes. Maps are stored transposed, with a row for each unknown.
/// </summary>
internal sealed class CellSpace
{
    private readonly Matrix[] _derivatives = new Matrix[2];
    private readonly Matrix[] _lifts = new Matrix[2];

    /// <param name="degree">The degree of the basis, at least the order.</param>
    public CellSpace(IReadOnlyList<Curve> outline, int order, int degree)
    {
        Boundary = new CellBoundary(outline, order, degree);

        // The two spare degrees are for the stiffness, which varies over the cell.
        Rule = AreaRule.Over(Boundary.Sides, 2 * degree + 2);
        Basis = new CellBasis(Rule, degree);
        BasisByPoint = Basis.AtRule.Transpose();
        BasisOnBoundary = Basis.At(Boundary.Points);
        BasisAtNodes = Basis.At(Boundary.Nodes);
        PeakDensity = Enumerable.Range(0, BasisAtNodes.Rows).Max(SquaresOfHighestDegree) / Area;
        Layout = ElementLayout.Of(order, Boundary.Nodes.Length);
        for (int axis = 0; axis < 2; axis++)
        {
            _lifts[axis] = Lift(axis);
            _derivatives[axis] = Differentiate(_lifts[axis]);
        }
    }

    public CellBoundary Boundary { get; }

    public AreaRule Rule { get; }

    public CellBasis Basis { get; }

    public ElementLayout Layout { get; }

    /// <summary>The basis at the points of the rule (size × points).</summary>
    public Matrix BasisByPoint { get; }

    /// <summary>The basis at the boundary's quadrature points (points × size).</summary>
    public Matrix BasisOnBoundary { get; }

    /// <summary>The basis at the nodes (nodes × size).</summary>
    public Matrix BasisAtNodes { get; }

    public int Order => Boundary.Order;

    /// <summary>The number of polynomials up to the order.</summary>
    public int Size => CellBasis.Dimension(Order);

    public double Area => Basis.Area;

    /// <summary>4 area / perimeter: the side of a square, and twice the width of a sliver.</summary>
    public double Width => 4 * Area / Boundary.Perimeter;

    /// <summary>The largest square that a polynomial of the highest degree has at a node, if its own integrates to 1.</summary>
    public double PeakDensity { get; }

    public long Bytes
    {
        get
        {
            long tables = (2L * Rule.Points.Length + 3 * Boundary.Points.Length + 3 * Basis.Size) * Basis.Size;
            long traces = (long)Boundary.Nodes.Length * (Boundary.Points.Length + Basis.Size);
            return sizeof(double) * (tables + traces);
        }
    }

    /// <summary>Column j holds the coefficients of the derivative of polynomial j along x (axis 0) or y (axis 1).</summary>
    public Matrix Derivative(int axis) => _derivatives[axis];

    /// <summary>The unknowns of each polynomial up to the order (unknowns × size).</summary>
    public Matrix UnknownsOfBasis(int moments)
    {
        var unknowns = KnownMoments(moments);
        BasisAtNodes.ColumnRange(0, Size).CopyTo(unknowns.RowRange(moments, Boundary.Nodes.Length));
        return unknowns;
    }

    /// <summary>The map to the polynomial that has a function's known moments and no others (unknowns × size).</summary>
    public Matrix KnownMoments(int moments)
    {
        var map = new Matrix(moments + Boundary.Nodes.Length, Size);
        Matrix.Identity(moments).CopyTo(map.Block(0, 0, moments, moments));
        return map;
    }

    /// <summary>v − Pv at the boundary's points (unknowns × points).</summary>
    /// <param name="firstNode">The row of the first nodal value of v, or null for the unknowns of another field.</param>
    public Matrix Residual(Matrix value, int? firstNode)
    {
        var residual = new Matrix(value.Rows, Boundary.Points.Length);
        if (firstNode is { } row)
        {
            Boundary.Trace.CopyTo(residual.RowRange(row, Boundary.Nodes.Length));
        }

        Products.MultiplyTransposedRight(value, BasisOnBoundary.ColumnRange(0, Size), residual, -1, 1);
        return residual;
    }

    /// <summary>
    /// The projection of a derivative on the first <paramref name="size"/> polynomials: (Gv, q) = (∂Pv, q) + ∮ (v − Pv) q n.
    /// In this form it is exact for polynomials whatever the error of the quadrature.
    /// </summary>
    public Matrix Gradient(Matrix value, Matrix residual, int axis, int size)
    {
        var gradient = Products.Multiply(residual, _lifts[axis].ColumnRange(0, size));
        Products.MultiplyTransposedRight(value, _derivatives[axis].Block(0, 0, size, Size), gradient, 1, 1);
        return gradient;
    }

    private double SquaresOfHighestDegree(int node)
    {
        double sum = 0;
        for (int polynomial = CellBasis.Dimension(Order - 1); polynomial < Size; polynomial++)
        {
            sum += BasisAtNodes[node, polynomial] * BasisAtNodes[node, polynomial];
        }

        return sum;
    }

    /// <summary>q n ds / area at the boundary's points (points × size).</summary>
    private Matrix Lift(int axis)
    {
        double[] weights = new double[Boundary.Points.Length];
        for (int point = 0; point < weights.Length; point++)
        {
            var normal = Boundary.WeightedNormal(point);
            weights[point] = (axis == 0 ? normal.X : normal.Y) / Area;
        }

        return Scaling.Rows(BasisOnBoundary, weights);
    }

    /// <summary>∫ qi ∂qj = ∮ qi qj n − ∫ ∂qi qj, and of the two area integrals at least one is zero by orthogonality.</summary>
    private Matrix Differentiate(Matrix lift)
    {
        var derivative = Products.MultiplyTransposedLeft(BasisOnBoundary, lift);
        for (int column = 0; column < derivative.Columns; column++)
        {
            derivative.Column(column)[CellBasis.Dimension(CellBasis.DegreeOf(column) - 1)..].Clear();
        }

        return derivative;
    }
}
