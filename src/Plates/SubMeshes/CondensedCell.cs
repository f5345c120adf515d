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

    /// <summary>
    /// The lower triangle of the nodal stiffness, unrestrained. A supported cell keeps it, for moves and reactions.
    /// </summary>
    private Matrix _schur;
    private Matrix? _ownPanel;

    public CondensedCell(ElementLayout layout, FieldSet fields, int[] nodes)
    {
        (_order, _first, _nodes) = (layout.EliminationOrder(fields), layout.Offset(fields.First), nodes);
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

        eliminated.ColumnRange(0, Moments).CopyTo(Panel = _ownPanel ??= new Matrix(Size, Moments));
        return true;
    }

    /// <summary>Uses the factor of a cell with the same stiffness.</summary>
    public void Follow(CondensedCell twin) => Panel = twin.Panel;

    /// <summary>
    /// The lower triangle of the nodal stiffness under this cell's restraints, in the scratch matrix if it has any.
    /// </summary>
    public Matrix Restrain(Matrix eliminated, Restraints restraints, Matrix scratch)
    {
        var nodal = eliminated.Block(Moments, Moments, Nodal.Count, Nodal.Count);
        restraints.Select(_nodes, _restraints);
        if (_restraints.Count == 0)
        {
            return nodal;
        }

        var restrained = scratch.Block(0, 0, Nodal.Count, Nodal.Count);
        _schur = _schur.Rows == 0 ? new Matrix(Nodal.Count, Nodal.Count) : _schur;
        nodal.CopyTo(_schur);
        nodal.CopyTo(restrained);
        foreach (var restraint in _restraints)
        {
            Restraints.Impose(restraint, restrained);
        }

        return restrained;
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

    /// <summary>
    /// Completes the solve from the part's nodal solution, and adds the cell's share of the reactions if they are wanted.
    /// </summary>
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
                reactions[2 * index + offset] += StiffnessRowTimes(row + offset, nodal.Column(0))
                    - _condensedLoad[Moments + row + offset, 0];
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
