using System.Runtime.CompilerServices;
using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>One element's stiffness for one field set, with its moments eliminated.</summary>
internal sealed class CondensedCell
{
    private readonly int[] _order;
    private readonly int _first;
    private readonly List<PlacedConstraint> _constraints = [];
    private readonly int[] _nodes;

    /// <summary>The loads in the order of elimination, after the forward solve.</summary>
    private readonly Matrix _condensedLoad;

    /// <summary>
    /// The lower triangle of the nodal stiffness, unconstrained. A supported cell keeps it, for moves and reactions.
    /// </summary>
    private Matrix _schur;
    private Matrix? _ownPanel;

    public CondensedCell(ElementLayout layout, FieldSet fields, int[] nodes)
    {
        _order = layout.EliminationOrder(fields);
        _first = layout.Offset(fields.First);
        _nodes = nodes;
        Nodal = RowSelection.OfNodes(nodes, fields.Count);
        _condensedLoad = new Matrix(_order.Length, 1);
    }

    /// <summary>The moments' columns of the Cholesky factor, with rows in the order of elimination.</summary>
    public Matrix Panel { get; private set; }

    /// <summary>The number of the set's unknowns.</summary>
    public int Size => _order.Length;

    public long Bytes => sizeof(double) * ((long)Size * ((_ownPanel?.Columns ?? 0) + 2) + _schur.Rows * _schur.Rows);

    /// <summary>The cell's rows of the part's nodal vectors.</summary>
    public RowSelection Nodal { get; }

    /// <summary>The order of elimination, as rows of a vector of the set's unknowns.</summary>
    public RowSelection Order => new(_order);

    private int Moments => Size - Nodal.Count;

    /// <summary>Eliminates the moments. False if a pivot is not positive.</summary>
    /// <param name="lower">The lower triangle of the stiffness, in the order of the layout.</param>
    /// <param name="eliminated">As large as the stiffness. Its last rows and columns get the nodal stiffness.</param>
    public bool Factor(Matrix lower, Matrix eliminated)
    {
        Reorder(lower, _order, eliminated);
        if (!Cholesky.Eliminate(eliminated, Moments))
        {
            return false;
        }

        _ownPanel ??= new Matrix(Size, Moments);
        Panel = _ownPanel.Value;
        eliminated.ColumnRange(0, Moments).CopyTo(Panel);
        return true;
    }

    /// <summary>Uses the factor of a cell with the same stiffness.</summary>
    public void ShareFactor(CondensedCell twin) => Panel = twin.Panel;

    /// <summary>
    /// The lower triangle of the nodal stiffness under this cell's constraints, in the scratch matrix if it has any.
    /// </summary>
    public Matrix Constrain(Matrix eliminated, PartConstraints constraints, Matrix scratch)
    {
        var nodal = eliminated.Block(Moments, Moments, Nodal.Count, Nodal.Count);
        constraints.Select(_nodes, _constraints);
        if (_constraints.Count == 0)
        {
            return nodal;
        }

        if (_schur.Rows == 0)
        {
            _schur = new Matrix(Nodal.Count, Nodal.Count);
        }

        var constrained = scratch.Block(0, 0, Nodal.Count, Nodal.Count);
        nodal.CopyTo(_schur);
        nodal.CopyTo(constrained);
        foreach (var constraint in _constraints)
        {
            PartConstraints.Impose(constraint, constrained);
        }

        return constrained;
    }

    /// <summary>Adds to the part's nodal forces what is left of a load, less the forces that the moves take.</summary>
    public void Condense(Matrix load, LoadCombination loadCase, Matrix nodalForces)
    {
        Order.Gather(load.RowRange(_first, _order.Length), _condensedLoad);
        Cholesky.Forward(Panel, _condensedLoad);
        using var scratch = new RentedMatrix(Nodal.Count, 1);
        _condensedLoad.RowRange(Moments, Nodal.Count).CopyTo(scratch.Matrix);
        foreach (var (row, _, constraint) in _constraints)
        {
            var move = constraint.Move(loadCase);
            AddStiffnessColumn(-move.X, row, scratch.Matrix.Column(0));
            AddStiffnessColumn(-move.Y, row + constraint.Width - 1, scratch.Matrix.Column(0));
        }

        Nodal.AddTo(nodalForces, scratch.Matrix);
    }

    /// <summary>Completes the solve from the part's nodal solution, and adds the cell's share of the reactions.</summary>
    public void Recover(Matrix nodalSolution, Matrix solution, Point[] reactions)
    {
        using var scratch = new RentedMatrix(_order.Length, 1);
        var nodal = scratch.Matrix.RowRange(Moments, Nodal.Count);
        _condensedLoad.CopyTo(scratch.Matrix);
        Nodal.Gather(nodalSolution, nodal);
        foreach (var (row, index, constraint) in _constraints)
        {
            if (index is { } place)
            {
                double second = constraint.Width == 2 ? Residual(row + 1, nodal.Column(0)) : 0;
                reactions[place] += new Point(Residual(row, nodal.Column(0)), second);
            }
        }

        Cholesky.Backward(Panel, scratch.Matrix);
        var target = solution.RowRange(_first, _order.Length);
        target.Clear();
        Order.AddTo(target, scratch.Matrix);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reorder(Matrix lower, int[] order, Matrix reordered)
    {
        var entries = lower.Data.AsSpan(lower.Offset);
        int stride = lower.Stride;
        for (int column = 0; column < order.Length; column++)
        {
            int source = order[column];
            var target = reordered.Column(column);
            for (int row = column; row < order.Length; row++)
            {
                target[row] = entries[Math.Max(order[row], source) + Math.Min(order[row], source) * stride];
            }
        }
    }

    private void AddStiffnessColumn(double factor, int column, Span<double> forces)
    {
        if (factor == 0)
        {
            return;
        }

        for (int row = 0; row < forces.Length; row++)
        {
            forces[row] += factor * _schur[Math.Max(row, column), Math.Min(row, column)];
        }
    }

    /// <summary>A nodal row of K x − f.</summary>
    private double Residual(int row, ReadOnlySpan<double> nodal)
    {
        double sum = Vectors.Dot(_schur.Column(row)[row..], nodal[row..]);
        for (int column = 0; column < row; column++)
        {
            sum += _schur[row, column] * nodal[column];
        }

        return sum - _condensedLoad[Moments + row, 0];
    }
}
