using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Runs;

/// <summary>Whether a revision is being worked on, and by whom.</summary>
/// <param name="Remark">Why it makes no progress.</param>
/// <param name="Silos">Null unless its grain reports that it runs.</param>
internal sealed record RunStatus(RunState State, string? Remark = null, IReadOnlyList<SiloWork>? Silos = null)
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(5);

    public static RunStatus NoAnswer { get; } =
        new(RunState.Unknown, "The study's silo does not answer. If it has died, another will take over.");

    public bool HasEnded => State is RunState.Finished or RunState.Stopped;

    /// <summary>Asks a revision's grain.</summary>
    /// <param name="wait">How long to wait for a running study to end.</param>
    public static async Task<RunStatus> Ask(IStudyGrain grain, Store store, TimeSpan wait, TimeProvider clock)
    {
        var status = await grain.Watch(wait).WaitAsync(wait + AnswerTimeout, clock);
        if (!status.IsRunning)
        {
            return Ended(grain.GetPrimaryKeyLong(), store, status.Fault);
        }

        var (silos, hindrance) = await grain.Progress().WaitAsync(AnswerTimeout, clock);
        return new RunStatus(RunState.Running, hindrance is null ? null : $"Held up: {Explain(hindrance)}", silos);
    }

    /// <summary>The status of a revision that does not run. Its rows tell whether it has finished.</summary>
    /// <param name="fault">Why its grain gave up, if it did.</param>
    public static RunStatus Ended(long revision, Store store, string? fault) => store.Revisions.TallyOf(revision).IsComplete
        ? new RunStatus(RunState.Finished)
        : new RunStatus(RunState.Stopped, fault is null ? null : $"The run failed: {Explain(fault)}");

    // A silo of the first release knows nothing of solver versions, and can only report that the database refused its rows.
    private static string Explain(string reason) => reason.Contains(SolverVersion.GuardField, StringComparison.Ordinal)
        ? "A silo of the first release, 0.1.0, cannot work on this revision. Upgrade or stop that silo."
        : reason;
}
