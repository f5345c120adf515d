using System.Threading.Channels;

namespace PlateSweep.Grains.Solving;

/// <summary>The right to crunch numbers on a silo: one job for each core, in order of arrival.</summary>
/// <remarks>Not a semaphore, which a stopping silo would dispose under the jobs that are still winding down.</remarks>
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

    public Task Acquire() => _free.Reader.ReadAsync().AsTask();

    public void Release() => _free.Writer.TryWrite(true);

    /// <summary>Lets the jobs that are waiting go first.</summary>
    public void Yield()
    {
        Release();
        Acquire().Wait();
    }
}
