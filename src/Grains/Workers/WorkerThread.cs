using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PlateSweep.Grains.Resources;

namespace PlateSweep.Grains.Workers;

/// <summary>
/// A grain's own thread, which runs its jobs in order, each on a free core. On Orleans' threads they would starve its probes,
/// and the silo would be voted dead. The thread lasts as long as the grain, since the kernels keep their buffers with it.
/// </summary>
internal sealed class WorkerThread(Cores cores) : IDisposable
{
    private readonly BlockingCollection<Action> _jobs = [];
    private Thread? _thread;

    public Task<T> Run<T>(Func<T> job)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _jobs.Add(() =>
        {
            try
            {
                outcome.SetResult(OnCore(job));
            }
            catch (Exception fault)
            {
                outcome.SetException(fault);
            }
        });
        if (_thread is null)
        {
            _thread = new Thread(Serve) { IsBackground = true, Name = "PlateSweep worker" };
            _thread.UnsafeStart();
        }

        return outcome.Task;
    }

    /// <summary>Lets the thread end after the jobs it has.</summary>
    public void Dispose() => _jobs.CompleteAdding();

    private T OnCore<T>(Func<T> job)
    {
        cores.Acquire().Wait();
        try
        {
            return job();
        }
        finally
        {
            cores.Release();
        }
    }

    private void Serve()
    {
        while (!_jobs.IsCompleted)
        {
            RunNextJob();
        }
    }

    // A job refers to its model. In the frame of the loop, the last one would keep that memory for as long as the thread waits.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunNextJob()
    {
        if (_jobs.TryTake(out var job, Timeout.Infinite))
        {
            job();
        }
    }
}
