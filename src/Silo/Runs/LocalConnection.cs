using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Runs;

/// <summary>Reaches grains from inside a server. It repeats no call, since the server's own callers can try again.</summary>
internal sealed class LocalConnection(IGrainFactory grains, TimeProvider clock) : ISiloConnection
{
    public bool IsServed => true;

    public Task<bool> IsAnyUp() => Task.FromResult(true);

    public Task<T> Ask<T>(Revision revision, Func<IStudyGrain, Task<T>> call) => call(GrainOf(revision));

    public Task Send(Revision revision, Func<IStudyGrain, Task> call, CancellationToken cancellation) =>
        call(GrainOf(revision)).WaitAsync(ISiloConnection.SendTimeout, clock, cancellation);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private IStudyGrain GrainOf(Revision revision) => grains.GetGrain<IStudyGrain>(revision.Id);
}
