using System.Threading.Channels;

namespace PlateSweep.Grains.Resources;

/// <summary>Lets one job compute on each of a silo's cores, in order of arrival.</summary>
/// <remarks>It is not a semaphore, which a stopping silo would dispose under the jobs that are still winding down.</remarks>
internal sealed class Cores
{
    private readonly Channel<bool> _free = Channel.CreateUnbounded<bool>();
    private long _jobs;
    private int _unqueued;

    public Cores(int count)
    {
        Count = count;
        for (var core = 0; core < count; core++)
        {
            _free.Writer.TryWrite(true);
        }
    }

    public int Count { get; }

    public int Busy => Count - _free.Reader.Count;

    /// <summary>The jobs on cores, and those that run beside them.</summary>
    public int Computing => Busy + Volatile.Read(ref _unqueued);

    /// <summary>How many times a core has been given back.</summary>
    public long Jobs => Interlocked.Read(ref _jobs);

    public Task Acquire() => _free.Reader.ReadAsync().AsTask();

    public void Release()
    {
        Interlocked.Increment(ref _jobs);
        _free.Writer.TryWrite(true);
    }

    /// <summary>Runs a job that must not wait for a core, such as a page's, and counts it as computing.</summary>
    public T RunUnqueued<T>(Func<T> job)
    {
        Interlocked.Increment(ref _unqueued);
        try
        {
            return job();
        }
        finally
        {
            Interlocked.Decrement(ref _unqueued);
        }
    }

    /// <summary>Lets others have the caller's core until a task is done, and then queues for one again.</summary>
    public void Yield(Task until)
    {
        Release();
        try
        {
            until.GetAwaiter().GetResult();
        }
        finally
        {
            Acquire().Wait();
        }
    }
}
