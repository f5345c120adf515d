using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Tests;

/// <summary>Stands in for both the connection and the study's grain, and answers as the test says.</summary>
internal sealed class ScriptedSilo : ISiloConnection, IStudyGrain
{
    private int _calls;

    public bool IsServed { get; init; } = true;

    /// <summary>How often the service has tried to reach the grain.</summary>
    public int Calls => Volatile.Read(ref _calls);

    /// <summary>Answers a call, which it is given the number of, from 1.</summary>
    public Func<int, Task<StudyStatus>> OnWatch { get; init; } = _ => Task.FromResult(new StudyStatus(IsRunning: true, null));

    public string? Hindrance { get; init; }

    public Task<bool> IsAnyUp() => Task.FromResult(IsServed);

    public Task<T> Ask<T>(Revision revision, Func<IStudyGrain, Task<T>> call)
    {
        Interlocked.Increment(ref _calls);
        return call(this);
    }

    public Task Send(Revision revision, Func<IStudyGrain, Task> call, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _calls);
        return call(this);
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    public Task<StudyStatus> Watch(TimeSpan patience) => OnWatch(Calls);

    public Task<StudyProgress> Progress() => Task.FromResult(new StudyProgress([], Hindrance));

    public Task Start() => Task.CompletedTask;

    public Task Pause() => Task.CompletedTask;

    public Task Forget() => Task.CompletedTask;

    public Task<Offer> Lease(Guid shift, SiloAddress silo) => throw new NotSupportedException();

    public Task Complete(Guid shift, int points, TimeSpan elapsed) => throw new NotSupportedException();

    public Task Abandon(Guid shift, Mishap mishap, string reason) => throw new NotSupportedException();
}
