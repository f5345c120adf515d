using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Sparse;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// One part's stiffness for one field set, factored in two stages: each cell's moments, then the nodes that are the part's own.
/// What is left lies on the shared nodes.
/// </summary>
internal sealed class PartSystem
{
    private readonly CellState[] _states;
    private readonly Restraints _restraints;
    private readonly SparseCholesky _nodalFactor;
    private readonly Matrix _nodal;

    public PartSystem(PartTopology topology, CellState[] states, FieldSet fields)
    {
        (_states, _restraints) = (states, new Restraints(topology, fields));
        _nodalFactor = new SparseCholesky(topology.Plan, fields.Count);
        _nodal = new Matrix(topology.Nodes * fields.Count, 1);
        SharedRows = topology.SharedNodes * fields.Count;
        Cells = [.. states.Select((state, cell) => new CondensedCell(state.Element.Layout, fields, topology.CellNodes[cell]))];
        Bytes = _nodalFactor.Bytes + Cells.Sum(cell => sizeof(double) * (long)cell.Panel.Rows * (cell.Panel.Columns + 2));
    }

    /// <summary>Sets the lower triangle of a cell's stiffness.</summary>
    public delegate void CellStiffness(CellState state, Matrix lower);

    public CondensedCell[] Cells { get; }

    /// <summary>The length of a nodal vector, whose last rows are the shared ones.</summary>
    public int NodalRows => _nodal.Rows;

    public int SharedRows { get; }

    public int OwnRows => NodalRows - SharedRows;

    public long Bytes { get; }

    /// <summary>Returns the square matrix on the shared nodes, whose lower triangle counts, or null if a pivot is not positive.</summary>
    public double[]? Factor(ConstraintSet constraints, int[] pins, CellStiffness stiffness)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        _restraints.Reset(constraints, pins);
        _nodalFactor.Clear();
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            int size = Cells[cell].Panel.Rows;
            using var lower = new RentedMatrix(size, size);
            using var scratch = new RentedMatrix(size, size);
            stiffness(_states[cell], lower.Matrix);
            if (Cells[cell].Factor(lower.Matrix, _restraints, scratch.Matrix) is not { } nodal)
            {
                return null;
            }

            _nodalFactor.Add(cell, nodal);
        }

        return !_nodalFactor.Factor() ? null : SharedRows == 0 ? [] : _nodalFactor.Schur.Clone().Data;
    }

    public double[] Condense(LoadCase loadCase)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        _nodal.Clear();
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            Cells[cell].Condense(_states[cell][loadCase].Load, loadCase, _nodal);
        }

        return Forward(_nodal);
    }

    /// <param name="reactions">Two for each of the model's constraints, if they are wanted.</param>
    public void Recover(LoadCase loadCase, double[] sharedValues, double[]? reactions)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        Backward(_nodal, sharedValues);
        foreach (var (row, _, constraint) in _restraints.All)
        {
            var pair = _nodal.Column(0)[row..];
            constraint.Write(constraint.Read(pair) + constraint.Move(loadCase), pair);
        }

        for (int cell = 0; cell < Cells.Length; cell++)
        {
            Cells[cell].Recover(_nodal, _states[cell][loadCase].Solution, reactions);
        }
    }

    /// <summary>Applies L⁻¹ to nodal forces in place, and returns what they put on the shared nodes.</summary>
    public double[] Forward(Matrix nodal)
    {
        _restraints.Project(nodal);
        _nodalFactor.Forward(nodal);
        return SharedRows == 0 ? [] : nodal.RowRange(OwnRows, SharedRows).Clone().Data;
    }

    /// <summary>Applies L⁻ᵀ to the part's own rows in place, given the result on the shared nodes.</summary>
    public void Backward(Matrix nodal, double[] sharedValues)
    {
        new Matrix(sharedValues, SharedRows, nodal.Columns).CopyTo(nodal.RowRange(OwnRows, SharedRows));
        _nodalFactor.Backward(nodal);
        _restraints.Project(nodal);
    }
}
