using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Numerics.Sparse;
using Matrix = PlateSweep.Numerics.Dense.Matrix;

namespace PlateSweep.Numerics.Tests.Sparse;

public class SparseCholeskyTests
{
    private static readonly CliquePattern SmallGrid = CliquePattern.Grid(4, 3, 4);

    [Theory]
    [InlineData(1, 1, 10, 5, false)]
    [InlineData(1, 1, 3, 2, true)]
    [InlineData(14, 13, 1, 2, false)]
    [InlineData(12, 12, 1, 3, true)]
    [InlineData(4, 4, 6, 3, false)]
    [InlineData(4, 4, 6, 2, true)]
    [InlineData(3, 2, 5, 5, true)]
    [InlineData(30, 1, 3, 2, false)]
    [InlineData(9, 8, 4, 1, false)]
    public void Grids_agree_with_a_dense_factor(int across, int up, int order, int blockSize, bool keepsBoundary)
    {
        var pattern = CliquePattern.Grid(across, up, order, keepsBoundary);
        AssertAgrees(new SparseCholesky(pattern.Plan(), blockSize), pattern, blockSize, seed: order);
    }

    [Fact]
    public void Arbitrary_cliques_agree_with_a_dense_factor()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var pattern = CliquePattern.Arbitrary(new Random(seed));
            int blockSize = 1 + seed % 3;
            AssertAgrees(new SparseCholesky(pattern.Plan(), blockSize), pattern, blockSize, seed);
        }
    }

    [Fact]
    public void A_few_large_cliques_agree_with_a_dense_factor()
    {
        int[] Sides(int first, int second) => [.. Enumerable.Range(first * 40, 40), 160, .. Enumerable.Range(second * 40, 40)];
        var pattern = new CliquePattern(161, [Sides(0, 1), Sides(1, 2), Sides(2, 3), Sides(3, 0)]);
        AssertAgrees(new SparseCholesky(pattern.Plan(), 2), pattern, 2, seed: 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3000)]
    public void A_factor_may_span_many_arrays(int arrayLength)
    {
        var pattern = CliquePattern.Grid(8, 8, 4, keepsBoundary: true);
        AssertAgrees(new SparseCholesky(pattern.Plan(), 1, arrayLength), pattern, 1, seed: 2);
    }

    [Fact]
    public void Renumbering_the_nodes_renumbers_the_solution()
    {
        int[] numbers = CliquePattern.Shuffled(SmallGrid.Nodes, new Random(3));
        var load = CliqueSystem.RandomMatrix(SmallGrid.Nodes, 1, new Random(4));
        var x = CliqueSystem.Padded(load);
        var moved = CliqueSystem.Padded(Build(load.RowCount, 1, (row, _) => load[Array.IndexOf(numbers, row), 0]));
        foreach (var (pattern, vector) in new[] { (SmallGrid, x), (SmallGrid.Renumbered(numbers), moved) })
        {
            var cholesky = new SparseCholesky(pattern.Plan(), 1);
            new CliqueSystem(pattern, 1, seed: 5).AddTo(cholesky);
            Assert.True(cholesky.Factor());
            cholesky.Forward(vector);
            cholesky.Backward(vector);
        }

        AssertClose(Copy(x), Build(x.Rows, 1, (row, _) => moved[numbers[row], 0]));
    }

    [Theory]
    [InlineData(-1e3)]
    [InlineData(double.NaN)]
    public void A_bad_pivot_anywhere_fails_and_the_next_matrix_is_unharmed(double diagonal)
    {
        var cholesky = new SparseCholesky(SmallGrid.Plan(), 2);
        var system = new CliqueSystem(SmallGrid, 2, seed: 6);
        for (int clique = 0; clique < SmallGrid.Cliques.Length; clique++)
        {
            var fault = new Matrix(32, 32);
            fault[2 * clique, 2 * clique] = diagonal;
            cholesky.Clear();
            system.AddTo(cholesky);
            cholesky.Add(clique, fault);
            Assert.False(cholesky.Factor());
            Assert.Throws<InvalidOperationException>(() => cholesky.Forward(new Matrix(SmallGrid.Nodes * 2, 1)));
        }

        AssertAgrees(cholesky, SmallGrid, 2, seed: 7);
        AssertAgrees(cholesky, SmallGrid, 2, seed: 8);
    }

    [Fact]
    public void The_Schur_complement_may_be_indefinite()
    {
        var cholesky = new SparseCholesky(EliminationPlan.Create(2, [[0, 1]], keptNodes: 1), 1);
        cholesky.Add(0, new Matrix([4, 6, double.NaN, 1], 2, 2));
        Assert.True(cholesky.Factor());
        Assert.Equal(-8, cholesky.Schur[0, 0], 1e-14);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_node_in_no_clique_is_singular_unless_it_is_kept(int kept, bool isDefinite)
    {
        var cholesky = new SparseCholesky(EliminationPlan.Create(2, [[0]], kept), 2);
        cholesky.Add(0, Matrix.Identity(2));
        Assert.Equal(isDefinite, cholesky.Factor());
    }

    [Fact]
    public void A_matrix_may_have_no_nodes()
    {
        var cholesky = new SparseCholesky(EliminationPlan.Create(0, [[]]), 3);
        cholesky.Add(0, new Matrix(0, 0));
        Assert.True(cholesky.Factor());
        cholesky.Forward(new Matrix(0, 2));
        cholesky.Backward(new Matrix(0, 2));
        Assert.Equal(0, cholesky.Schur.Rows);
    }

    [Fact]
    public void Wrong_sizes_and_calls_out_of_turn_are_refused()
    {
        var cholesky = new SparseCholesky(EliminationPlan.Create(2, [[0, 1]]), 2);
        Assert.Throws<ArgumentException>(() => cholesky.Add(0, Matrix.Identity(3)));
        Assert.Throws<InvalidOperationException>(() => cholesky.Schur);
        cholesky.Add(0, Matrix.Identity(4));
        Assert.True(cholesky.Factor());
        Assert.Throws<ArgumentException>(() => cholesky.Backward(new Matrix(5, 1)));
        Assert.Throws<InvalidOperationException>(() => cholesky.Add(0, Matrix.Identity(4)));
        Assert.Throws<InvalidOperationException>(() => cholesky.Factor());
    }

    // With A = [A11 A21'; A21 A22] and the kept unknowns last, checks the Schur complement and both halves of a solve.
    private static void AssertAgrees(SparseCholesky cholesky, CliquePattern pattern, int blockSize, int seed)
    {
        var system = new CliqueSystem(pattern, blockSize, seed);
        cholesky.Clear();
        system.AddTo(cholesky);
        Assert.True(cholesky.Factor());

        var a = system.Dense;
        int kept = pattern.Kept * blockSize;
        int free = a.RowCount - kept;
        var b = CliqueSystem.RandomMatrix(a.RowCount, 1 + seed % 5, new Random(seed));
        var a21 = Build(kept, free, (row, column) => a[free + row, column]);
        var factor = free == 0 ? null : a.SubMatrix(0, free, 0, free).Cholesky();
        Matrix<double> Solve(Matrix<double> right) => factor?.Solve(right) ?? right;
        var a22 = Build(kept, kept, (row, column) => a[free + row, free + column]);
        var schur = a22 - Inner(a21.Transpose(), Solve(a21.Transpose()));
        AssertClose(schur, Build(kept, kept, (row, column) => cholesky.Schur[Math.Max(row, column), Math.Min(row, column)]));

        var x = CliqueSystem.Padded(b);
        var x1 = x.RowRange(0, free);
        var x2 = x.RowRange(free, kept);
        var b1 = Copy(x1);
        var b2 = Copy(x2);
        cholesky.Forward(x);
        AssertClose(Inner(b1, Solve(b1)), Inner(Copy(x1), Copy(x1)));
        AssertClose(b2 - Inner(a21.Transpose(), Solve(b1)), Copy(x2));

        var known = Copy(x2);
        cholesky.Backward(x);
        AssertClose(Solve(b1 - Inner(a21, known)), Copy(x1));
        AssertClose(known, Copy(x2));
    }

    private static Matrix<double> Build(int rows, int columns, Func<int, int, double> entry) =>
        Matrix<double>.Build.Dense(rows, columns, entry);

    private static Matrix<double> Copy(Matrix view) => Build(view.Rows, view.Columns, (row, column) => view[row, column]);

    // left' right, for empty matrices too.
    private static Matrix<double> Inner(Matrix<double> left, Matrix<double> right) =>
        Build(left.ColumnCount, right.ColumnCount, (row, column) => left.Column(row) * right.Column(column));

    private static void AssertClose(Matrix<double> expected, Matrix<double> actual)
    {
        double error = (expected - actual).Enumerate().Sum(entry => entry * entry);
        double scale = expected.Enumerate().Sum(entry => entry * entry);
        Assert.True(error <= 1e-24 * scale, $"The relative error is {Math.Sqrt(error / scale)}.");
    }
}
