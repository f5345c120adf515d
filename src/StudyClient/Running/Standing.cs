using PlateSweep.Grains.Interfaces;

namespace PlateSweep.StudyClient.Running;

internal enum RunState
{
    Running,
    Finished,
    Stopped,

    /// <summary>Only a silo can tell, and none answers.</summary>
    Unknown,
}

/// <summary>Whether a revision is being worked on.</summary>
/// <param name="Remark">Why it is not getting on.</param>
internal sealed record Standing(RunState State, string? Remark = null, IReadOnlyList<SiloWork>? Silos = null);
