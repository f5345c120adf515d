using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Runs;

/// <summary>How the <see cref="StudyService"/> reaches the grain of a revision: inside a silo, or as a client of one.</summary>
internal interface ISiloConnection : IAsyncDisposable
{
    /// <summary>How long to keep trying to start or stop a study. In this time a cluster notices that a silo has died.</summary>
    static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(45);

    /// <summary>Whether studies are left to lasting silos. If not, each command runs its study on a silo of its own.</summary>
    bool IsServed { get; }

    /// <summary>Whether such a silo is alive, and so may have a study's grain. It need not be within reach.</summary>
    Task<bool> IsAnyUp();

    /// <summary>Makes a call once, and gives its answer.</summary>
    /// <exception cref="NoSiloException">No silo could be reached.</exception>
    Task<T> Ask<T>(Revision revision, Func<IStudyGrain, Task<T>> call);

    /// <summary>Makes a call that changes the study. It may be made several times, so a repeat must do no harm.</summary>
    /// <exception cref="NoSiloException">No silo could be reached in time.</exception>
    Task Send(Revision revision, Func<IStudyGrain, Task> call, CancellationToken cancellation);
}
