using System.Diagnostics;
using PlateSweep.Grains;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Scheduling;

internal static class TimedRun
{
    /// <summary>The seconds from the start of a study to its last row, on a silo in this process.</summary>
    public static async Task<double> Seconds(Store store, Study study, WorkerOptions options)
    {
        var revision = store.Revisions.Register(RevisionDraft.From(study));
        await using var silo = await EmbeddedSilo.StartAsync(store, options);
        silo.Studies.Add(revision, study);
        var grain = silo.Grains.GetGrain<IStudyGrain>(revision.Id);
        var clock = Stopwatch.StartNew();
        await grain.Start();
        var status = await grain.Watch(TimeSpan.FromHours(1));
        return store.Revisions.TallyOf(revision.Id) is { IsComplete: true, Failed: 0 }
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException($"The study did not solve all its points. {status.Fault}");
    }
}
