using System.Threading.Channels;

namespace PlateSweep.Grains.Resources;

/// <summary>Lets one job compute on each of a silo's cores, in order of arrival.</summary>
/// <remarks>It is not a semaphore, which a stopping silo would dispose under the jobs that are still winding down.</remarks>
internal sealed class Cores
{
    private readonly Channel<bool> _free = Channel.CreateUnbounded<bool>();

    public Cores(int count)
    {
        for (var core = 0; core < count; core++)
        {
            Release();
        }
    }

    public int Free => _free.Reader.Count;

    public Task Acquire() => _free.Reader.ReadAsync().AsTask();

    public void Release() => _free.Writer.TryWrite(true);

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
