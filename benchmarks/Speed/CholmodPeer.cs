using System.Runtime.InteropServices;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Sparse;
using PlateSweep.Plates.Supports;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>
/// The numeric factorisation of the bending system that is left on the cells' sides, against CHOLMOD. Both get the same matrix,
/// with that system's pattern, and reuse their analysis and memory. Our time includes the assembly, and CHOLMOD's does not.
/// </summary>
internal static unsafe partial class CholmodPeer
{
    private const string Library = "libcholmod.so.3";
    private const int Fields = 3;
    private const int Order = 6;

    // CHOLMOD's codes for a lower triangle and for real entries, and enough room for its cholmod_common.
    private const int Lower = -1;
    private const int Real = 1;
    private const int CommonBytes = 16384;

    public static void Run()
    {
        foreach (var size in (double[])[63.5, 16, 6])
        {
            var mesh = new ModelBuilder(StudyFiles.OnePoint($"size: {size}", $"order: {Order}")).Build(0).Mesh;
            var nodes = new NodeNumbering(mesh, Order);
            int[][] cliques = [.. Enumerable.Range(0, mesh.Cells.Count).Select(nodes.OfCell)];
            var sizes = cliques.Select(clique => Fields * clique.Length).Distinct();
            var matrices = sizes.ToDictionary(rows => rows, OpenBlasPeer.PositiveDefinite);
            var factor = new SparseCholesky(EliminationPlan.Create(nodes.Count, cliques), Fields);
            var ours = Timing.Best(() =>
            {
                factor.Clear();
                for (var cell = 0; cell < cliques.Length; cell++)
                {
                    factor.Add(cell, matrices[Fields * cliques[cell].Length]);
                }

                factor.Factor();
            });
            var solution = OpenBlasPeer.Noise(Fields * nodes.Count, 1);
            var (theirs, expected) = Solve(Assemble(cliques, matrices, solution.Rows), solution.Data);
            factor.Forward(solution);
            factor.Backward(solution);
            var agree = solution.Data.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) < 1e-10);
            Report.Row(
                $"Sparse factor, {solution.Rows} rows",
                agree ? $"{ours * 1e3:F2} ms; CHOLMOD {theirs * 1e3:F2} ms" : "the solutions differ",
                "no slower",
                agree && ours <= theirs);
        }
    }

    private static SortedDictionary<int, double>[] Assemble(int[][] cliques, Dictionary<int, Matrix> matrices, int size)
    {
        SortedDictionary<int, double>[] columns = [.. Enumerable.Range(0, size).Select(_ => new SortedDictionary<int, double>())];
        foreach (var clique in cliques)
        {
            var rows = clique.SelectMany(node => Enumerable.Range(Fields * node, Fields)).ToList();
            foreach (var (place, column) in rows.Index())
            {
                foreach (var (other, row) in rows.Index().Where(row => row.Item >= column))
                {
                    columns[column][row] = columns[column].GetValueOrDefault(row) + matrices[rows.Count][other, place];
                }
            }
        }

        return columns;
    }

    private static (double Seconds, double[] Solution) Solve(SortedDictionary<int, double>[] columns, double[] load)
    {
        var starts = new int[columns.Length + 1];
        for (var column = 0; column < columns.Length; column++)
        {
            starts[column + 1] = starts[column] + columns[column].Count;
        }

        int[] rows = [.. columns.SelectMany(column => column.Keys)];
        double[] values = [.. columns.SelectMany(column => column.Values)];
        fixed (void* common = new byte[CommonBytes], startsAt = starts, rowsAt = rows, valuesAt = values, loadAt = load)
        {
            var workspace = (nint)common;
            nint size = load.Length;
            var matrix = new Sparse(
                size, size, values.Length, (nint)startsAt, (nint)rowsAt, 0, (nint)valuesAt, 0, Lower, 0, Real, 0, 1, 1);
            Start(workspace);
            var factor = Analyze(matrix, workspace);
            var seconds = Timing.Best(() => Factorize(matrix, factor, workspace));
            var solved = Solve(0, factor, new Dense(size, 1, size, size, (nint)loadAt, 0, Real, 0), workspace);
            var solution = new Span<double>((void*)solved->Values, load.Length).ToArray();
            Free(ref factor, workspace);
            return (seconds, solution);
        }
    }

    [LibraryImport(Library, EntryPoint = "cholmod_start")]
    private static partial void Start(nint common);

    [LibraryImport(Library, EntryPoint = "cholmod_analyze")]
    private static partial nint Analyze(in Sparse matrix, nint common);

    [LibraryImport(Library, EntryPoint = "cholmod_factorize")]
    private static partial void Factorize(in Sparse matrix, nint factor, nint common);

    [LibraryImport(Library, EntryPoint = "cholmod_solve")]
    private static partial Dense* Solve(int system, nint factor, in Dense load, nint common);

    [LibraryImport(Library, EntryPoint = "cholmod_free_factor")]
    private static partial void Free(ref nint factor, nint common);

    /// <summary>The layout of cholmod_sparse.</summary>
    private readonly record struct Sparse(
        nint Rows, nint Columns, nint Capacity, nint Starts, nint Indices, nint Counts, nint Values, nint Imaginary,
        int Symmetry, int IndexType, int ValueType, int Precision, int IsSorted, int IsPacked);

    /// <summary>The layout of cholmod_dense.</summary>
    private readonly record struct Dense(
        nint Rows, nint Columns, nint Capacity, nint Stride, nint Values, nint Imaginary, int ValueType, int Precision);
}
