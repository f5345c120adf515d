using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>One element's stiffness for one field set, with its moments eliminated.</summary>
internal sealed class CondensedCell
{
    private readonly int[] _order;
    private readonly int _first;
    private readonly List<Restraint> _restraints = [];
    private readonly int[] _nodes;

    /// <summary>The loads in the order of elimination, after the forward solve.</summary>
    private readonly Matrix _condensedLoad;

    /// <summary>The lower triangle of the nodal stiffness, unrestrained. A supported cell keeps it, for moves and reactions.</summary>
    private Matrix _schur;

    public CondensedCell(ElementLayout layout, FieldSet fields, int[] nodes)
    {
        (_order, _first, _nodes) = (layout.EliminationOrder(fields), layout.Offset(fields.First), nodes);
        Panel = new Matrix(_order.Length, layout.Moments(fields));
        Nodal = RowSelection.OfNodes(nodes, fields.Count);
        _condensedLoad = new Matrix(_order.Length, 1);
    }

    /// <summary>The moments' columns of the Cholesky factor, with rows in the order of elimination.</summary>
    public Matrix Panel { get; }

    /// <summary>The cell's rows of the part's nodal vectors.</summary>
    public RowSelection Nodal { get; }

    /// <summary>The order of elimination, as rows of a vector of the set's unknowns.</summary>
    public RowSelection Order => new(_order);

    private int Moments => Panel.Columns;

    /// <summary>Eliminates the moments. Returns the lower triangle of the restrained nodal stiffness, or null if a pivot is not positive.</summary>
    /// <param name="lower">The lower triangle of the stiffness, in the order of the layout.</param>
    /// <param name="scratch">As large as the stiffness. The result lies in it.</param>
    public Matrix? Factor(Matrix lower, Restraints restraints, Matrix scratch)
    {
        Reorder(lower, _order, scratch);
        if (!Cholesky.Eliminate(scratch, Moments))
        {
            return null;
        }

        scratch.ColumnRange(0, Moments).CopyTo(Panel);
        var nodal = scratch.Block(Moments, Moments, Nodal.Count, Nodal.Count);
        restraints.Select(_nodes, _restraints);
        if (_restraints.Count > 0)
        {
            _schur = _schur.Rows == 0 ? new Matrix(Nodal.Count, Nodal.Count) : _schur;
            nodal.CopyTo(_schur);
            _restraints.ForEach(restraint => Restraints.Impose(restraint, nodal));
        }

        return nodal;
    }

    /// <summary>Adds to the part's nodal forces what is left of a load, less the forces that the moves take.</summary>
    public void Condense(Matrix load, LoadCase loadCase, Matrix nodalForces)
    {
        Order.Gather(load.RowRange(_first, _order.Length), _condensedLoad);
        Cholesky.Forward(Panel, _condensedLoad);
        using var scratch = new RentedMatrix(Nodal.Count, 1);
        _condensedLoad.RowRange(Moments, Nodal.Count).CopyTo(scratch.Matrix);
        foreach (var (row, _, constraint) in _restraints)
        {
            var move = constraint.Move(loadCase);
            AddStiffnessColumn(-move.X, row, scratch.Matrix.Column(0));
            AddStiffnessColumn(-move.Y, row + constraint.Width - 1, scratch.Matrix.Column(0));
        }

        Nodal.AddTo(nodalForces, scratch.Matrix);
    }

    /// <summary>Completes the solve from the part's nodal solution, and adds the cell's share of the reactions if they are wanted.</summary>
    public void Recover(Matrix nodalSolution, Matrix solution, double[]? reactions)
    {
        using var scratch = new RentedMatrix(_order.Length, 1);
        var nodal = scratch.Matrix.RowRange(Moments, Nodal.Count);
        _condensedLoad.CopyTo(scratch.Matrix);
        Nodal.Gather(nodalSolution, nodal);
        foreach (var (row, index, constraint) in _restraints)
        {
            for (int offset = 0; reactions is not null && index >= 0 && offset < constraint.Width; offset++)
            {
                reactions[2 * index + offset] += StiffnessRowTimes(row + offset, nodal.Column(0)) - _condensedLoad[Moments + row + offset, 0];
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
        for (int row = 0; factor != 0 && row < forces.Length; row++)
        {
            forces[row] += factor * _schur[Math.Max(row, column), Math.Min(row, column)];
        }
    }

    private double StiffnessRowTimes(int row, ReadOnlySpan<double> nodal)
    {
        double sum = Vectors.Dot(_schur.Column(row)[row..], nodal[row..]);
        for (int column = 0; column < row; column++)
        {
            sum += _schur[row, column] * nodal[column];
        }

        return sum;
    }
}
