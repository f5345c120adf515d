using System.ComponentModel;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;

namespace PlateSweep.Silo;

/// <summary>Whether a revision is being worked on, under the first release's name for it.</summary>
/// <param name="Remark">Why it makes no progress.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Standing(RunState State, string? Remark = null, IReadOnlyList<SiloWork>? Silos = null)
{
    public static Standing Silent { get; } = From(RunStatus.NoAnswer);

    /// <param name="patience">How long to wait for a running study to end.</param>
    public static async Task<Standing> Ask(IStudyGrain grain, Store store, TimeSpan patience = default) =>
        From(await RunStatus.Ask(grain, store, patience, TimeProvider.System));

    private static Standing From(RunStatus status) => new(status.State, status.Remark, status.Silos);
}
