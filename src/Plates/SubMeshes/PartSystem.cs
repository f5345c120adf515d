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
    }

    /// <summary>Writes to the lower triangle of a cell's stiffness.</summary>
    public delegate void CellStiffness(CellState state, Matrix lower);

    public CondensedCell[] Cells { get; }

    /// <summary>The length of a nodal vector, whose last rows are the shared ones.</summary>
    public int NodalRows => _nodal.Rows;

    public int SharedRows { get; }

    public int OwnRows => NodalRows - SharedRows;

    public long Bytes => _nodalFactor.Bytes + Cells.Sum(cell => cell.Bytes);

    /// <summary>
    /// Returns the square matrix on the shared nodes, whose lower triangle counts, or null if a pivot is not positive.
    /// </summary>
    /// <param name="families">The cells, by <see cref="Twins"/>.</param>
    /// <param name="elastic">Sets the stiffness that a family shares.</param>
    /// <param name="prestress">Adds what is a cell's own, if anything is.</param>
    public double[]? Factor(
        ConstraintSet constraints, int[] pins, int[][] families, CellStiffness elastic, CellStiffness? prestress)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        _restraints.Reset(constraints, pins);
        _nodalFactor.Clear();
        bool isDefinite = Array.TrueForAll(families, family => Add(family, elastic, prestress)) && _nodalFactor.Factor();
        return !isDefinite ? null : SharedRows == 0 ? [] : _nodalFactor.Schur.Clone().Data;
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

    /// <summary>
    /// Condenses a family's cells, all at once unless they are prestressed, and adds them to the nodal stiffness.
    /// </summary>
    private bool Add(int[] family, CellStiffness elastic, CellStiffness? prestress)
    {
        var first = Cells[family[0]];
        using var scratch = new RentedMatrix(first.Size, 3 * first.Size);
        Matrix shared = scratch.Matrix.ColumnRange(0, first.Size), own = scratch.Matrix.ColumnRange(first.Size, first.Size);
        var eliminated = scratch.Matrix.ColumnRange(2 * first.Size, first.Size);
        elastic(_states[family[0]], shared);
        foreach (int cell in family)
        {
            if (prestress is not null)
            {
                shared.CopyTo(own);
                prestress(_states[cell], own);
            }

            if (prestress is null && cell != family[0])
            {
                Cells[cell].Follow(first);
            }
            else if (!Cells[cell].Factor(prestress is null ? shared : own, eliminated))
            {
                return false;
            }

            _nodalFactor.Add(cell, Cells[cell].Restrain(eliminated, _restraints, own));
        }

        return true;
    }
}
