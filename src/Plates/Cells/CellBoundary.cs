using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// A cell's sides, nodes and boundary quadrature. A curved side is replaced by its interpolant at the nodes, because only
/// then are all six rigid motions in the element's space. Side s has the nodes s × order to (s + 1) × order.
/// </summary>
internal sealed class CellBoundary
{
    private readonly int[] _firstPoints;

    /// <param name="degree">The rule integrates products of two polynomials of this degree.</param>
    public CellBoundary(IReadOnlyList<Curve> outline, int order, int degree)
    {
        double[] lobatto = [.. LineRule.Lobatto(order + 1).Points];
        Order = order;
        Sides = [.. outline.Select(curve => curve.Interpolant(lobatto))];
        Nodes = [.. outline.SelectMany(curve => lobatto[..order].Select(curve.At))];
        Shapes = [.. Sides.Select(side => SideShapes.Of(order, side.IsStraight ? degree + 1 : 2 * degree + 6))];
        _firstPoints = new int[Sides.Length + 1];
        for (int side = 0; side < Sides.Length; side++)
        {
            _firstPoints[side + 1] = _firstPoints[side] + Shapes[side].Rule.Count;
        }

        int count = _firstPoints[^1];
        Points = new Point[count];
        Tangents = new Point[count];
        Weights = new double[count];
        Trace = new Matrix(Nodes.Length, count);
        for (int side = 0; side < Sides.Length; side++)
        {
            Sample(side);
        }

        Perimeter = Weights.Sum();
    }

    public int Order { get; }

    public Curve[] Sides { get; }

    public SideShapes[] Shapes { get; }

    public Point[] Nodes { get; }

    /// <summary>The quadrature points, side by side.</summary>
    public Point[] Points { get; }

    /// <summary>Unit vectors with the cell on their left.</summary>
    public Point[] Tangents { get; }

    /// <summary>Lengths.</summary>
    public double[] Weights { get; }

    public double Perimeter { get; }

    /// <summary>Each node's function at the points (nodes × points).</summary>
    public Matrix Trace { get; }

    public int FirstPoint(int side) => _firstPoints[side];

    /// <summary>The cell's number for a side's node, counted from 0 to the order.</summary>
    public int Node(int side, int place) => (side * Order + place) % Nodes.Length;

    /// <summary>The outward normal at a point, times its weight.</summary>
    public Point WeightedNormal(int point) => -Weights[point] * Tangents[point].Perpendicular;

    private void Sample(int side)
    {
        var shapes = Shapes[side];
        for (int index = 0; index < shapes.Rule.Count; index++)
        {
            int point = _firstPoints[side] + index;
            var velocity = Sides[side].Derivative(shapes.Rule.Points[index]);
            Points[point] = Sides[side].At(shapes.Rule.Points[index]);
            Tangents[point] = velocity.Unit;
            Weights[point] = shapes.Rule.Weights[index] * velocity.Length;
            for (int place = 0; place <= Order; place++)
            {
                Trace[Node(side, place), point] = shapes.Values[index, place];
            }
        }
    }
}
