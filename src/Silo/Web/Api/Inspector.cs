using Microsoft.Extensions.Hosting;
using PlateSweep.Storage;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Api;

/// <summary>Solves points again to show them, one at a time, and keeps the last few.</summary>
internal sealed class Inspector(Store store, WorkQueues queues, IHostApplicationLifetime lifetime)
{
    private const int MostPoints = 4;

    /// <summary>A large model holds much memory, so beyond this sum only the latest point stays.</summary>
    private const int MostUnknowns = 200_000;

    /// <summary>The latest used comes last.</summary>
    private readonly OrderedDictionary<(long Revision, long Point), InspectedPoint> _kept = [];

    public async Task<T> Read<T>(RequestedStudy study, long point, Func<InspectedPoint, T> read, CancellationToken cancellation)
    {
        var revision = study.Find(store);
        if (point < 0 || point >= revision.Tally.Points)
        {
            throw Problems.NotFound($"There is no point {point}. The study's points run from 0 to {revision.Tally.Points - 1}.");
        }

        using var wanted = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        var key = (revision.Id, point);
        var solved = Recall(key) ?? await queues.Solves.Run(() => Recall(key) ?? Solve(key, wanted.Token), wanted.Token);
        return await queues.Queries.Run(() => read(solved), wanted.Token);
    }

    private InspectedPoint? Recall((long, long) key)
    {
        lock (_kept)
        {
            if (_kept.Remove(key, out var solved))
            {
                _kept.Add(key, solved);
            }

            return solved;
        }
    }

    private InspectedPoint Solve((long Revision, long Point) key, CancellationToken cancellation)
    {
        var solved = InspectedPoint.Solve(Study.Parse(store.Revisions.SourceOf(key.Revision)), key.Point, cancellation);
        lock (_kept)
        {
            _kept.Add(key, solved);
            while (_kept.Count > MostPoints
                || (_kept.Count > 1 && _kept.Values.Sum(each => each.Description.Unknowns) > MostUnknowns))
            {
                _kept.RemoveAt(0);
            }
        }

        return solved;
    }
}
