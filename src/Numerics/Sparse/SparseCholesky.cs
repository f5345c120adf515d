using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Sparse;

/// <summary>
/// A multifrontal Cholesky factorisation of a sum of dense cliques. Unknown k of node n is row n × blockSize + k.
/// Clear, add, factor and solve as often as needed, on one thread at a time: the memory is reused.
/// </summary>
public sealed class SparseCholesky
{
    private const int ArrayLength = 1 << 27;

    private readonly EliminationPlan _plan;
    private readonly int _blockSize;
    private readonly FrontStorage _storage;
    private readonly FrontalSolver _solver;
    private Stage _stage;

    public SparseCholesky(EliminationPlan plan, int blockSize)
        : this(plan, blockSize, ArrayLength)
    {
    }

    internal SparseCholesky(EliminationPlan plan, int blockSize, int arrayLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(blockSize);
        _plan = plan;
        _blockSize = blockSize;
        _storage = new FrontStorage(plan.Fronts, blockSize, arrayLength);
        _solver = new FrontalSolver(plan, blockSize, _storage.Panels);
    }

    private enum Stage
    {
        Empty,
        Assembling,
        Factored,
        Failed,
    }

    /// <summary>The lower triangle of the Schur complement on the kept unknowns: a view, valid until the next Clear.</summary>
    public Matrix Schur
    {
        get
        {
            RequireFactor();
            return _storage.Panels[^1];
        }
    }

    /// <summary>Roughly the memory held, without the plan's.</summary>
    public long Bytes => _storage.Bytes + _solver.Bytes;

    /// <summary>Sets the matrix to zero.</summary>
    [MethodImpl(Compilation.Kernel)]
    public void Clear()
    {
        if (_stage != Stage.Empty)
        {
            foreach (var panel in _storage.Panels)
            {
                panel.Data.AsSpan(panel.Offset, panel.Rows * panel.Columns).Clear();
            }
        }

        _stage = Stage.Empty;
    }

    /// <summary>Adds the lower triangle of a clique's matrix, whose rows follow the clique's own nodes.</summary>
    [MethodImpl(Compilation.Kernel)]
    public void Add(int clique, Matrix lower)
    {
        RequireUnfactored();
        var map = _plan.Cliques[clique];
        int unknowns = map.Order.Length * _blockSize;
        if (lower.Rows != unknowns || lower.Columns != unknowns)
        {
            throw new ArgumentException(
                $"Clique {clique} has {unknowns} unknowns, but its matrix is {lower.Rows} × {lower.Columns}.",
                nameof(lower));
        }

        _stage = Stage.Assembling;
        foreach (var part in map.Parts)
        {
            FrontAssembly.AddClique(lower, map.Order.AsSpan(^part.Rows.Length), _storage.Panels[part.Front], part, _blockSize);
        }
    }

    /// <summary>Factors the matrix in place. False if its eliminated part is not positive definite.</summary>
    [MethodImpl(Compilation.Kernel)]
    public bool Factor()
    {
        RequireUnfactored();
        _stage = Stage.Failed;
        int root = _plan.Fronts.Length - 1;
        for (int index = 0; index < root; index++)
        {
            if (!Eliminate(index))
            {
                return false;
            }
        }

        AddUpdates(_plan.Fronts[root], _storage.Panels[root], 0);
        _stage = Stage.Factored;
        return true;
    }

    /// <summary>Leaves L⁻¹ x in the eliminated rows, and the condensed right-hand side in the kept rows.</summary>
    public void Forward(Matrix x)
    {
        RequireFactor();
        _solver.Forward(x);
    }

    /// <summary>The transpose of <see cref="Forward"/>: the kept rows are the known part of the solution.</summary>
    public void Backward(Matrix x)
    {
        RequireFactor();
        _solver.Backward(x);
    }

    [MethodImpl(Compilation.Kernel)]
    private bool Eliminate(int index)
    {
        var front = _plan.Fronts[index];
        var panel = _storage.Panels[index];
        var update = _storage.Updates[index];
        AddUpdates(front, panel, 0);
        if (!Cholesky.Eliminate(panel, panel.Columns))
        {
            return false;
        }

        // The product comes before the children's updates because it overwrites its target, which saves clearing that.
        var below = panel.RowRange(panel.Columns, update.Rows);
        Products.MultiplyLower(below, below, update, alpha: -1);
        AddUpdates(front, update, front.Pivots);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpdates(Front front, Matrix part, int firstNode)
    {
        foreach (int child in front.Children)
        {
            FrontAssembly.AddUpdate(_storage.Updates[child], _plan.Fronts[child].Runs, _blockSize, part, firstNode);
        }
    }

    private void RequireUnfactored()
    {
        if (_stage is Stage.Factored or Stage.Failed)
        {
            throw new InvalidOperationException("Factor has overwritten the matrix. Call Clear and add the cliques again.");
        }
    }

    private void RequireFactor()
    {
        if (_stage != Stage.Factored)
        {
            throw new InvalidOperationException("There is no factor. Call Factor first, and check that it returns true.");
        }
    }
}
