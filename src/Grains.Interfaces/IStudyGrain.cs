namespace PlateSweep.Grains.Interfaces;

/// <summary>Sees that every point of a study gets its row. The key is the id of the study's revision in the store.</summary>
/// <remarks>A <c>shift</c> is the id of a solver's assignment to the study, from <see cref="ISolverGrain.Work"/>.</remarks>
public interface IStudyGrain : IGrainWithIntegerKey
{
    /// <summary>Starts the study, or carries on from the rows that the store has. From then on it needs no client.</summary>
    Task Start();

    /// <summary>Stops the solvers until the next start, and returns when the rows they had are stored.</summary>
    Task Pause();

    /// <summary>Pauses the study and clears the grain's state. Call it before the revision is deleted.</summary>
    Task Forget();

    /// <summary>Answers as soon as the study is not running, or when the given time has passed.</summary>
    Task<StudyStatus> Watch(TimeSpan patience);

    /// <summary>Who is at work on the study. The counts of its rows are in the store.</summary>
    Task<StudyProgress> Progress();

    /// <summary>Asks for work. An assignment holds one lease at a time.</summary>
    Task<Offer> Lease(Guid shift, SiloAddress silo);

    /// <summary>Reports that the rows of the first points of an assignment's lease are stored. The rest is given back.</summary>
    Task Complete(Guid shift, int points, TimeSpan elapsed);

    /// <summary>Gives back the lease of an assignment that could not go on.</summary>
    Task Abandon(Guid shift, Mishap mishap, string reason);
}

/// <param name="Fault">Why the study gave up, if it did.</param>
[GenerateSerializer, Immutable]
public sealed record StudyStatus(bool IsRunning, string? Fault);

/// <param name="Silos">Empty unless the study is running.</param>
/// <param name="Hindrance">What the study is waiting out, such as a database that is down.</param>
[GenerateSerializer, Immutable]
public sealed record StudyProgress(IReadOnlyList<SiloWork> Silos, string? Hindrance);

/// <param name="Silo">Its address and port.</param>
/// <param name="Busy">How many of its workers hold points of this study.</param>
/// <param name="Points">How many it has gone through since the study grain last started or moved.</param>
[GenerateSerializer, Immutable]
public sealed record SiloWork(string Silo, int Workers, int Busy, long Points);
