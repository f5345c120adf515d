using System.Diagnostics;
using Microsoft.Extensions.Logging;
using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Numerics;
using PlateSweep.Plates;
using PlateSweep.Storage;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Grains.Solving;

/// <param name="Points">How many of the lease's first points have rows.</param>
internal readonly record struct BatchOutcome(int Points, TimeSpan Elapsed);

/// <summary>The points of one lease on their way through a solver: looked up in the store, solved, stored.</summary>
internal sealed partial class Batch(
    Lease lease, StoredStudy stored, Store store, SiloMetrics metrics, TimeProvider clock, ILogger log, string? trace)
{
    /// <summary>A lease sized on cheap points may run into costly ones. What is left of it after this long goes back.</summary>
    private static readonly TimeSpan TimeLimit = 2 * LeaseSizer.Target;

    /// <summary>Goes through the points until done, out of time or cancelled, and stores their rows.</summary>
    public BatchOutcome Run(Func<long, ResultRow> solve, CancellationToken cancellation)
    {
        using var span = Tracing.Start("batch", trace)?
            .SetTag("platesweep.study", stored.Study.Name)
            .SetTag("platesweep.position", lease.Start);
        var points = Enumerable.Range(0, lease.Count).Select(offset => stored.Study.PointAt(lease.Start + offset)).ToList();
        var existing = store.Rows.Existing(stored.Revision, points);
        List<ResultRow> solved = [];
        List<ResultRow> copied = [];
        var done = 0;
        var start = clock.GetTimestamp();
        try
        {
            var earlier = FindEarlier(points.Except(existing));
            foreach (var point in points)
            {
                cancellation.ThrowIfCancellationRequested();
                if (earlier.TryGetValue(point, out var same))
                {
                    copied.Add(stored.Study.Reuse(point, same.Columns, same.Row));
                }
                else if (!existing.Contains(point))
                {
                    // Only the first point that a batch solves is traced.
                    var parent = solved.Count == 0 ? span.AsParent() : null;
                    solved.Add(SolveAndRecord(point, solve, parent));
                }

                done++;
                if (clock.GetElapsedTime(start) >= TimeLimit)
                {
                    break;
                }
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The point in hand stays undone.
        }
        finally
        {
            Outage.Retry(() => Write(solved, copied), clock, cancellation);
            span?.SetTag("platesweep.points", done);
        }

        return new BatchOutcome(done, clock.GetElapsedTime(start));
    }

    private void Write(List<ResultRow> solved, List<ResultRow> copied)
    {
        using var phase = PhaseClock.Enter(Phase.Store);
        store.Rows.Write(stored.Revision, solved, copied);
        var failed = solved.Count(row => row.Failed);
        metrics.CountRows(solved.Count - failed, failed, copied.Count);
    }

    private ResultRow SolveAndRecord(long point, Func<long, ResultRow> solve, string? parent)
    {
        using var span = Tracing.Start(Tracing.Point, parent)?.SetTag("platesweep.point", point);
        var start = clock.GetTimestamp();
        var row = SolveOrFail(point, solve);
        metrics.TimePoint(clock.GetElapsedTime(start));
        if (row.Failed)
        {
            span?.SetStatus(ActivityStatusCode.Error, row.Cells[stored.Revision.IndexOf(BuiltInColumns.Message.Name)].Text);
        }

        return row;
    }

    /// <summary>What the solver throws would come again at each try, and must not hold up the other points.</summary>
    private ResultRow SolveOrFail(long point, Func<long, ResultRow> solve, bool isFirstTry = true)
    {
        try
        {
            return solve(point);
        }
        catch (OutOfMemoryException fault) when (isFirstTry)
        {
            LogOutOfMemory(log, fault, stored.Revision.Id, point);

            // The memory may have gone to another worker's point, which has now failed too and given it back.
            Heap.GiveBackFreedMemory();
            return SolveOrFail(point, solve, isFirstTry: false);
        }
        catch (OutOfMemoryException)
        {
            return stored.Study.Fail(point, MemoryShortage.RanOut);
        }
        catch (Exception fault) when (fault is not OperationCanceledException && !Outage.Explains(fault))
        {
            LogFault(log, fault, stored.Revision.Id, point);
            var cause = fault is PartFaultException ? fault.Message : $"{fault.GetType().Name}: {fault.Message}";
            return stored.Study.Fail(point, $"PlateSweep has a fault. Please report it with this study. {cause}");
        }
    }

    /// <summary>Finds the points that an earlier revision of the study has solved.</summary>
    private Dictionary<long, EarlierRow> FindEarlier(IEnumerable<long> points)
    {
        if (stored.Revision.Number == 1)
        {
            return [];
        }

        var hashes = points.ToDictionary(point => point, stored.Study.PointHash);
        var rows = store.Rows.Earlier(stored.Revision, hashes.Values);
        return hashes.Where(each => rows.ContainsKey(each.Value)).ToDictionary(each => each.Key, each => rows[each.Value]);
    }

    [LoggerMessage(14, LogLevel.Warning, "Point {Point} of revision {Revision} ran out of memory, although its estimate fits.")]
    private static partial void LogOutOfMemory(ILogger log, Exception fault, long revision, long point);

    [LoggerMessage(12, LogLevel.Error, "Point {Point} of revision {Revision} met a fault of PlateSweep. Please report it.")]
    private static partial void LogFault(ILogger log, Exception fault, long revision, long point);
}
