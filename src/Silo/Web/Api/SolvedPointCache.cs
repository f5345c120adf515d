using Microsoft.Extensions.Hosting;
using PlateSweep.Grains.Resources;
using PlateSweep.Storage;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Api;

/// <summary>Solves points again to show them, one at a time, and keeps the last few while no model needs their memory.</summary>
internal sealed class SolvedPointCache(
    Store store, MemoryBudget memory, Cores cores, WorkQueues queues, IHostApplicationLifetime lifetime)
{
    private const int MostPoints = 4;

    /// <summary>The point that was used most recently comes last.</summary>
    private readonly OrderedDictionary<(long Revision, long Point), BudgetedPoint> _points = [];

    public async Task<T> Read<T>(RequestedStudy study, long point, Func<InspectedPoint, T> read, CancellationToken cancellation)
    {
        var revision = study.Find(store);
        if (point < 0 || point >= revision.Tally.Points)
        {
            throw Problems.NotFound($"There is no point {point}. The study's points run from 0 to {revision.Tally.Points - 1}.");
        }

        using var linked = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        var key = (revision.Id, point);

        // It looks again once it is at the head of the queue, since an earlier request may have solved the same point.
        var solved = Find(key) ?? await queues.Solves.Run(() => Find(key) ?? Solve(key, linked.Token), linked.Token);
        return await queues.Queries.Run(() => read(solved), linked.Token);
    }

    private InspectedPoint? Find((long, long) key)
    {
        lock (_points)
        {
            if (_points.Remove(key, out var kept) && kept.Solved is { } solved)
            {
                _points.Add(key, kept);
                return solved;
            }

            return null;
        }
    }

    private InspectedPoint Solve((long Revision, long Point) key, CancellationToken cancellation)
    {
        var kept = new BudgetedPoint(Study.Parse(store.Revisions.SourceOf(key.Revision)), memory);
        var solved = cores.RunUnqueued(() => kept.Solve(key.Point, cancellation));
        lock (_points)
        {
            _points.Add(key, kept);
            if (_points.Count > MostPoints)
            {
                memory.Evict(_points.GetAt(0).Value);
                _points.RemoveAt(0);
            }
        }

        return solved;
    }
}
