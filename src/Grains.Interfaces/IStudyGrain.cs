namespace PlateSweep.Grains.Interfaces;

/// <summary>Sees that every point of a study gets its row. The key is the id of the study's revision in the store.</summary>
public interface IStudyGrain : IGrainWithIntegerKey
{
    /// <summary>Starts the study, or carries on from the rows that the store has.</summary>
    Task Start();

    /// <summary>Stops the solvers, and returns when the rows they had are stored.</summary>
    Task Pause();

    /// <summary>Answers as soon as the study is not running, or when the patience is spent.</summary>
    Task<StudyStatus> Watch(TimeSpan patience);

    /// <summary>Asks for work. A shift holds one lease at a time.</summary>
    Task<Offer> Lease(Guid shift);

    /// <summary>Reports that the rows of the first points of a shift's lease are stored. The rest is given back.</summary>
    Task Complete(Guid shift, int points, TimeSpan elapsed);

    /// <summary>Gives back the lease of a shift that could not go on.</summary>
    Task Abandon(Guid shift, string fault);
}

/// <param name="Fault">Why the study gave up, if it did.</param>
[GenerateSerializer, Immutable]
public sealed record StudyStatus(bool IsRunning, string? Fault);

/// <param name="Lease">Null if there is nothing to hand out just now.</param>
/// <param name="IsRunning">Whether it is worth asking again.</param>
[GenerateSerializer, Immutable]
public sealed record Offer(Lease? Lease, bool IsRunning);

/// <summary>A run of positions in the study's solving order.</summary>
[GenerateSerializer, Immutable]
public sealed record Lease(long Start, int Count);
