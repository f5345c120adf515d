using PlateSweep.Grains.Resources;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>The grain calls of a job on a core. It gives up the core while any is open, since the answer may need it.</summary>
internal sealed class OpenCalls(Cores cores)
{
    private readonly Lock _gate = new();
    private readonly List<Task> _calls = [];
    private Task _handover = Task.CompletedTask;
    private int _open;

    public Task<T> Make<T>(Func<Task<T>> call)
    {
        var answer = CallWithoutCore(call);
        _calls.RemoveAll(earlier => earlier.IsCompleted);
        _calls.Add(answer);
        return answer;
    }

    /// <summary>Returns when every call has ended, and the job has its core back.</summary>
    public void Drain() => Task.WhenAll(_calls).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

    private async Task<T> CallWithoutCore<T>(Func<Task<T>> call)
    {
        await Count(+1);
        try
        {
            return await call();
        }
        finally
        {
            await Count(-1);
        }
    }

    /// <summary>The first call to open releases the core, and the last to close acquires it.</summary>
    private Task Count(int change)
    {
        lock (_gate)
        {
            var hadOpenCalls = _open > 0;
            _open += change;
            var hasOpenCalls = _open > 0;
            if (hasOpenCalls != hadOpenCalls)
            {
                _handover = HandOver(_handover, acquire: !hasOpenCalls);
            }

            return _handover;
        }
    }

    private async Task HandOver(Task previous, bool acquire)
    {
        await previous;
        if (acquire)
        {
            await cores.Acquire();
        }
        else
        {
            cores.Release();
        }
    }
}
