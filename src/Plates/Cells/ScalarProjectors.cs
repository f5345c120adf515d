using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Cells;

/// <summary>The projectors of one scalar space, all of the element's order. They depend on the cell's shape alone.</summary>
internal sealed class ScalarProjectors
{
    public ScalarProjectors(CellSpace space, int moments)
    {
        Value = space.KnownMoments(moments);
        int missing = space.Size - moments;
        if (missing > 0)
        {
            Elliptic(space, moments).RowRange(moments, missing).Transpose().CopyTo(Value.ColumnRange(moments, missing));
        }

        var residual = space.Residual(Value, moments);
        AlongX = space.Gradient(Value, residual, 0, space.Size);
        AlongY = space.Gradient(Value, residual, 1, space.Size);
        Jump = Products.MultiplyTransposedRight(Scaling.Columns(residual, space.Boundary.Weights), residual);
    }

    /// <summary>
    /// P, the L2 projection. The moments that are no unknowns are those of the H1 projection (unknowns × size).
    /// </summary>
    public Matrix Value { get; }

    /// <summary>The L2 projection of ∂v/∂x (unknowns × size).</summary>
    public Matrix AlongX { get; }

    public Matrix AlongY { get; }

    /// <summary>∮ (v − Pv)(v' − Pv') (unknowns × unknowns).</summary>
    public Matrix Jump { get; }

    public long Bytes => sizeof(double) * (long)Value.Rows * (3 * Value.Columns + Value.Rows);

    /// <summary>
    /// The H1 projection Π (size × unknowns): (∇Πv, ∇q) = (∇v, ∇q), and Πv has the boundary mean of v. The left sides are taken
    /// from the polynomials themselves. Their unknowns would do on straight sides, but the nodes of a bowed, thin cell can miss
    /// one.
    /// </summary>
    private static Matrix Elliptic(CellSpace space, int moments)
    {
        int lower = CellBasis.Dimension(space.Order - 1);
        var known = space.KnownMoments(moments);
        var residual = space.Residual(known, moments);
        var conditions = new Matrix(known.Rows, space.Size);
        var gram = new Matrix(space.Size, space.Size);
        for (int axis = 0; axis < 2; axis++)
        {
            var derivative = space.Derivative(axis).Block(0, 0, lower, space.Size);
            Products.Multiply(space.Gradient(known, residual, axis, lower), derivative, conditions, 1, 1);
            Products.MultiplyTransposedLeft(derivative, derivative, gram, 1, 1);
        }

        var boundary = space.Boundary;
        var weights = new Matrix(boundary.Weights, boundary.Weights.Length, 1);
        double scale = 1 / (boundary.Perimeter * space.Area);
        Products.Multiply(boundary.Trace, weights, conditions.Block(moments, 0, boundary.Nodes.Length, 1), scale);
        Products.MultiplyTransposedLeft(weights, space.BasisOnBoundary.ColumnRange(0, space.Size), gram.RowRange(0, 1), scale);
        return LinearSystem.Solve(gram, conditions.Transpose());
    }
}
