namespace PlateSweep.Storage.Revisions;

/// <summary>How far a revision has come.</summary>
/// <param name="Done">The points that have a row, failed and copied ones included.</param>
/// <param name="Copied">The rows taken from earlier revisions.</param>
public sealed record Tally(long Points, long Done, long Failed, long Copied)
{
    public bool IsComplete => Done == Points;
}
