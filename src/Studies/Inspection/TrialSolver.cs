using System.Diagnostics;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Inspection;

public sealed record PointFailure(long Point, string Reason);

/// <summary>Solves a few points as a worker would, to time them. Nothing is stored.</summary>
internal sealed class TrialSolver(Study study)
{
    private const int MostPairs = 64;

    /// <summary>Its multiples spread evenly over the unit interval, however early they are cut off.</summary>
    private const double GoldenShare = 0.6180339887498949;

    private readonly PointSolver _solver = new(study);
    private readonly LocalSubMeshProvider _provider = new();

    public List<PointFailure> Failures { get; } = [];

    /// <inheritdoc cref="PointSolver.LastModel"/>
    public PlateModel? LastModel => _solver.LastModel;

    public Cell CellOf(ResultRow row, ColumnDefinition column) =>
        study.Compiled.Rows.Has(column) ? row.Cells[study.Compiled.Rows[column]] : Cell.Empty;

    /// <summary>Null if the time runs out.</summary>
    public ResultRow? Solve(long point, TimeSpan patience)
    {
        using var limit = new CancellationTokenSource(patience);
        try
        {
            var row = _solver.Solve(point, _provider, limit.Token);
            if (row.Failed)
            {
                Failures.Add(new PointFailure(point, CellOf(row, BuiltInColumns.Message).ToString()));
            }

            return row;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>
    /// The mean time of a point in the sweep. Each timed point follows its neighbour in the solving order, so that it finds as
    /// much of its mesh ready as it will in a run. The earlier half is left out, as the runtime is still compiling then.
    /// </summary>
    /// <param name="first">A row that stands in if no other point is solved in time.</param>
    public (double Seconds, int Points) MeanTime(ResultRow first, TimeSpan patience)
    {
        var clock = Stopwatch.StartNew();
        var times = new List<double>();
        ResultRow? SolveAt(long position)
        {
            var left = patience - clock.Elapsed;
            return left > TimeSpan.Zero ? Solve(study.PointAt(position), left) : null;
        }

        double SecondsOf(ResultRow row) => CellOf(row, BuiltInColumns.Seconds).Number ?? 0;

        var fallback = first;
        for (var pair = 1; pair <= Math.Min(MostPairs, study.PointCount - 1); pair++)
        {
            var position = (long)(pair * GoldenShare % 1 * (study.PointCount - 1));
            if (SolveAt(position) is not { } neighbour)
            {
                break;
            }

            if (!neighbour.Failed)
            {
                fallback = neighbour;
            }

            if (SolveAt(position + 1) is { } row)
            {
                times.Add(SecondsOf(row));
            }
        }

        var warm = times[(times.Count / 2)..];
        return warm.Count > 0 ? (warm.Average(), warm.Count) : (SecondsOf(fallback), 1);
    }
}
