using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Numerics.Sparse;
using Matrix = PlateSweep.Numerics.Dense.Matrix;

namespace PlateSweep.Numerics.Tests.Sparse;

/// <summary>Random positive definite cliques on a pattern, and their sum as a dense matrix.</summary>
internal sealed class CliqueSystem
{
    private readonly Matrix<double>[] _cliques;

    public CliqueSystem(CliquePattern pattern, int blockSize, int seed)
    {
        var random = new Random(seed);
        _cliques = [.. pattern.Cliques.Select(clique => PositiveDefinite(clique.Length * blockSize, random))];
        Dense = Matrix<double>.Build.Dense(pattern.Nodes * blockSize, pattern.Nodes * blockSize);
        foreach (var (nodes, values) in pattern.Cliques.Zip(_cliques))
        {
            int Unknown(int local) => nodes[local / blockSize] * blockSize + local % blockSize;
            foreach (var (row, column, value) in values.EnumerateIndexed())
            {
                Dense[Unknown(row), Unknown(column)] += value;
            }
        }
    }

    public Matrix<double> Dense { get; }

    public static Matrix<double> RandomMatrix(int rows, int columns, Random random) =>
        Matrix<double>.Build.Dense(rows, columns, (_, _) => random.NextDouble() - 0.5);

    /// <summary>A copy inside a larger array of NaN, so that a wrong offset or stride shows.</summary>
    public static Matrix Padded(Matrix<double> values)
    {
        var whole = new Matrix(values.RowCount + 3, values.ColumnCount + 1);
        Array.Fill(whole.Data, double.NaN);
        var view = whole.Block(2, 1, values.RowCount, values.ColumnCount);
        new Matrix(values.ToColumnMajorArray(), values.RowCount, values.ColumnCount).CopyTo(view);
        return view;
    }

    public void AddTo(SparseCholesky cholesky)
    {
        foreach (var (clique, values) in _cliques.Index())
        {
            var buffer = Padded(values);
            for (int column = 0; column < buffer.Columns; column++)
            {
                buffer.Column(column)[..column].Fill(double.NaN);
            }

            cholesky.Add(clique, buffer);
            Array.Fill(buffer.Data, double.NaN);
        }
    }

    private static Matrix<double> PositiveDefinite(int size, Random random)
    {
        var root = RandomMatrix(size, size, random);
        double Entry(int row, int column) => root.Column(row) * root.Column(column) + (row == column ? 1 : 0);
        return Matrix<double>.Build.Dense(size, size, Entry);
    }
}
