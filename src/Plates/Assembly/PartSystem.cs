using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Sparse;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Assembly;

/// <summary>
/// One part's stiffness for one field set, factored in two stages: each cell's moments, then the nodes that are the part's own.
/// What is left lies on the shared nodes.
/// </summary>
internal sealed class PartSystem
{
    private readonly CellState[] _cells;
    private readonly FieldSet _fields;
    private readonly PartConstraints _constraints;
    private readonly SparseCholesky _nodalFactor;
    private readonly Matrix _nodal;
    private long _cellBytes;

    public PartSystem(PartTopology topology, CellState[] cells, FieldSet fields)
    {
        _cells = cells;
        _fields = fields;
        _constraints = new PartConstraints(topology, fields);
        _nodalFactor = new SparseCholesky(topology.Plan, fields.Count);
        _nodal = new Matrix(topology.Nodes * fields.Count, 1);
        SharedRows = topology.SharedNodes * fields.Count;
        Cells = [.. cells.Zip(topology.CellNodes, (cell, nodes) => new CondensedCell(cell.Element.Layout, fields, nodes))];
    }

    public CondensedCell[] Cells { get; }

    /// <summary>The length of a nodal vector, whose last rows are the shared ones.</summary>
    public int NodalRows => _nodal.Rows;

    public int SharedRows { get; }

    public int OwnRows => NodalRows - SharedRows;

    public long Bytes => _nodalFactor.Bytes + _cellBytes;

    /// <summary>Factors K + Σ factor G.</summary>
    /// <param name="families">The cells, by <see cref="Twins"/>.</param>
    /// <returns>
    /// The lower triangle of the matrix that is left on the shared nodes, good until the next call. Null if a pivot is not
    /// positive.
    /// </returns>
    public Matrix? Factor(
        ConstraintSet constraints, Pin[] pins, PrestressTerm[] prestress, int[][] families, CancellationToken cancellation)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        _constraints.Reset(constraints, pins);
        _nodalFactor.Clear();
        foreach (int[] family in families)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Add(family, prestress))
            {
                return null;
            }
        }

        _cellBytes = Cells.Sum(cell => cell.Bytes);
        if (!_nodalFactor.Factor())
        {
            return null;
        }

        return SharedRows == 0 ? new Matrix([], 0, 0) : _nodalFactor.Schur;
    }

    /// <summary>Applies L⁻¹ to a case's loads, and returns what they put on the shared nodes.</summary>
    public Matrix Condense(LoadCombination loadCase)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        _nodal.Clear();
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            Cells[cell].Condense(_cells[cell].Case(loadCase.Number).Load, loadCase, _nodal);
        }

        return Forward(_nodal);
    }

    /// <summary>Completes the solve that <see cref="Condense"/> began.</summary>
    /// <param name="reactions">One for each of the model's constraints. The part's shares are added to them.</param>
    public void Recover(LoadCombination loadCase, Matrix sharedValues, Point[] reactions)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        Backward(_nodal, sharedValues);
        foreach (var (row, _, constraint) in _constraints.All)
        {
            var pair = _nodal.Column(0)[row..];
            constraint.Write(constraint.Read(pair) + constraint.Move(loadCase), pair);
        }

        for (int cell = 0; cell < Cells.Length; cell++)
        {
            Cells[cell].Recover(_nodal, _cells[cell].Case(loadCase.Number).Solution, reactions);
        }
    }

    /// <summary>Applies L⁻¹ to nodal forces in place, and returns a copy of what they put on the shared nodes.</summary>
    public Matrix Forward(Matrix nodal)
    {
        _constraints.Project(nodal);
        _nodalFactor.Forward(nodal);
        return SharedRows == 0 ? new Matrix([], 0, nodal.Columns) : nodal.RowRange(OwnRows, SharedRows).Clone();
    }

    /// <summary>Applies L⁻ᵀ to the part's own rows in place, given the result on the shared nodes.</summary>
    public void Backward(Matrix nodal, Matrix sharedValues)
    {
        sharedValues.CopyTo(nodal.RowRange(OwnRows, SharedRows));
        _nodalFactor.Backward(nodal);
        _constraints.Project(nodal);
    }

    /// <summary>
    /// Condenses a family's cells and adds them to the nodal stiffness. They share one factor unless they are prestressed.
    /// </summary>
    private bool Add(int[] family, PrestressTerm[] prestress)
    {
        var first = Cells[family[0]];
        using var scratch = new RentedMatrix(first.Size, 3 * first.Size);
        var elastic = scratch.Matrix.ColumnRange(0, first.Size);
        var own = scratch.Matrix.ColumnRange(first.Size, first.Size);
        var eliminated = scratch.Matrix.ColumnRange(2 * first.Size, first.Size);
        using (PhaseClock.Enter(Phase.Matrices))
        {
            _cells[family[0]].Stiffness(_fields, elastic);
        }

        foreach (int cell in family)
        {
            bool isDefinite = true;
            if (prestress.Length > 0)
            {
                elastic.CopyTo(own);
                _cells[cell].AddPrestress(_fields, prestress, own);
                isDefinite = Cells[cell].Factor(own, eliminated);
            }
            else if (cell == family[0])
            {
                isDefinite = first.Factor(elastic, eliminated);
            }
            else
            {
                Cells[cell].ShareFactor(first);
            }

            if (!isDefinite)
            {
                return false;
            }

            _nodalFactor.Add(cell, Cells[cell].Constrain(eliminated, _constraints, own));
        }

        return true;
    }
}
