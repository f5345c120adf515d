using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Silo;

public enum RunState
{
    Running,
    Finished,
    Stopped,

    /// <summary>Only a silo can tell, and none answers.</summary>
    Unknown,
}

/// <summary>Whether a revision is being worked on.</summary>
/// <param name="Remark">Why it is not getting on.</param>
public sealed record Standing(RunState State, string? Remark = null, IReadOnlyList<SiloWork>? Silos = null)
{
    private static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(5);

    public static Standing Silent { get; } =
        new(RunState.Unknown, "The study's silo does not answer. If it has died, another will take over.");

    /// <param name="patience">How long to wait for a running study to end.</param>
    public static async Task<Standing> Ask(IStudyGrain grain, Store store, TimeSpan patience = default)
    {
        var status = await grain.Watch(patience).WaitAsync(patience + AnswerPatience);
        if (status.IsRunning)
        {
            var (silos, hindrance) = await grain.Progress().WaitAsync(AnswerPatience);
            return new Standing(RunState.Running, hindrance is null ? null : $"Held up: {InPlainWords(hindrance)}", silos);
        }

        return store.Revisions.TallyOf(grain.GetPrimaryKeyLong()).IsComplete
            ? new Standing(RunState.Finished)
            : new Standing(RunState.Stopped, status.Fault is null ? null : $"The run failed: {InPlainWords(status.Fault)}");
    }

    /// <summary>A silo of the first release can only pass on the database's refusal of its rows.</summary>
    private static string InPlainWords(string reason) => reason.Contains(SolverVersion.GuardField, StringComparison.Ordinal)
        ? "A silo of the first release, 0.1.0, cannot work on this revision. Upgrade or stop that silo."
        : reason;
}
