namespace PlateSweep.Grains.Interfaces;

/// <param name="Lease">Null if there is nothing to hand out just now.</param>
/// <param name="IsRunning">Whether it is worth asking again.</param>
[GenerateSerializer, Immutable]
public sealed record Offer(Lease? Lease, bool IsRunning)
{
    /// <summary>How many cores each point may use: more than one when there are fewer points left than cores.</summary>
    [Id(0)]
    public int Cores { get; init; } = 1;

    /// <summary>Silos were lost a short while ago, so a model that does not fit the others should wait for them.</summary>
    [Id(1)]
    public bool AwaitsSilos { get; init; }

    /// <summary>If there is one, the points are not to be solved, and fail for this reason.</summary>
    [Id(2)]
    public string? Verdict { get; init; }

    /// <summary>The traceparent of the study's span, if this lease is to be traced.</summary>
    [Id(3)]
    public string? Trace { get; init; }

    /// <summary>How many silos the study counts on. A solver may learn that one is lost before the study grain does.</summary>
    [Id(4)]
    internal int ExpectedSilos { get; init; }
}

/// <summary>A run of positions in the study's solving order.</summary>
[GenerateSerializer, Immutable]
public sealed record Lease(long Start, int Count);

/// <summary>Why a lease is given back.</summary>
public enum Mishap
{
    /// <summary>The database or the cluster was not there. It passes, and counts against nothing.</summary>
    Outage,

    /// <summary>A silo died with a part of the point's mesh. It counts against the point.</summary>
    LostPart,

    /// <summary>Anything else. It counts against the study.</summary>
    Fault,
}
