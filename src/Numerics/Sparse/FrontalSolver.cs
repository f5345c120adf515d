using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Sparse;

/// <summary>Solves with the panels of a factor, one front at a time, on vectors in the caller's numbering.</summary>
internal sealed class FrontalSolver
{
    private readonly Matrix[] _panels;
    private readonly int _size;
    private readonly int _tallest;

    // The caller's row for each row of each eliminated front.
    private readonly int[][] _unknowns;
    private double[] _work = [];

    public FrontalSolver(EliminationPlan plan, int blockSize, Matrix[] panels)
    {
        _panels = panels;
        _size = plan.NodeAt.Length * blockSize;
        _tallest = panels.Max(panel => panel.Rows);
        _unknowns = new int[panels.Length - 1][];
        for (int front = 0; front < _unknowns.Length; front++)
        {
            int[] positions = plan.Fronts[front].Positions;
            _unknowns[front] = new int[panels[front].Rows];
            for (int row = 0; row < panels[front].Rows; row++)
            {
                int node = plan.NodeAt[positions[row / blockSize]];
                _unknowns[front][row] = node * blockSize + row % blockSize;
            }
        }
    }

    public long Bytes => (long)sizeof(double) * _work.Length + _unknowns.Sum(rows => (long)sizeof(int) * rows.Length);

    [MethodImpl(Compilation.Kernel)]
    public void Forward(Matrix x)
    {
        Prepare(x);
        for (int front = 0; front < _unknowns.Length; front++)
        {
            var local = Gather(x, _unknowns[front]);
            Cholesky.Forward(_panels[front], local);
            Scatter(local, _unknowns[front], x);
        }
    }

    [MethodImpl(Compilation.Kernel)]
    public void Backward(Matrix x)
    {
        Prepare(x);
        for (int front = _unknowns.Length - 1; front >= 0; front--)
        {
            var local = Gather(x, _unknowns[front]);
            Cholesky.Backward(_panels[front], local);
            Scatter(local, _unknowns[front].AsSpan(0, _panels[front].Columns), x);
        }
    }

    private void Prepare(Matrix x)
    {
        if (x.Rows != _size)
        {
            throw new ArgumentException($"The matrix has {_size} unknowns, but the vectors have {x.Rows} rows.", nameof(x));
        }

        if (_work.Length < _tallest * x.Columns)
        {
            _work = new double[_tallest * x.Columns];
        }
    }

    [MethodImpl(Compilation.Kernel)]
    private Matrix Gather(Matrix x, ReadOnlySpan<int> unknowns)
    {
        var local = new Matrix(_work, unknowns.Length, x.Columns);
        for (int column = 0; column < x.Columns; column++)
        {
            var source = x.Column(column);
            var target = local.Column(column);
            for (int row = 0; row < unknowns.Length; row++)
            {
                target[row] = source[unknowns[row]];
            }
        }

        return local;
    }

    [MethodImpl(Compilation.Kernel)]
    private static void Scatter(Matrix local, ReadOnlySpan<int> unknowns, Matrix x)
    {
        for (int column = 0; column < x.Columns; column++)
        {
            var source = local.Column(column);
            var target = x.Column(column);
            for (int row = 0; row < unknowns.Length; row++)
            {
                target[unknowns[row]] = source[row];
            }
        }
    }
}
