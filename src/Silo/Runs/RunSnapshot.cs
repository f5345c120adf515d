using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Runs;

/// <summary>A revision at one moment, as the command and the API show it.</summary>
/// <param name="Revision">It is read after the status, so its counts are the newer of the two.</param>
/// <param name="Throughput">Null unless it runs and has gained rows since an earlier snapshot.</param>
internal sealed record RunSnapshot(Revision Revision, RunStatus Status, Throughput? Throughput = null)
{
    /// <summary>A revision with all its rows is finished, whatever its grain said a moment before.</summary>
    public RunState State => Revision.Tally.IsComplete ? RunState.Finished : Status.State;
}
