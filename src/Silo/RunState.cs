namespace PlateSweep.Silo;

/// <summary>Whether a revision is being worked on.</summary>
public enum RunState
{
    Running,
    Finished,
    Stopped,

    /// <summary>Only a silo can tell, and none answers.</summary>
    Unknown,
}
