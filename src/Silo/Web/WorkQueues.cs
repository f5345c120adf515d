namespace PlateSweep.Silo.Web;

/// <summary>
/// Where requests do their blocking work. On the thread pool it would make the silo miss its probes, and without a bound it would
/// take the connections that the solvers need for their rows.
/// </summary>
internal sealed class WorkQueues : IDisposable
{
    public WorkQueue Queries { get; } = new(3);

    public WorkQueue Exports { get; } = new(2);

    public WorkQueue Solves { get; } = new(1);

    public void Dispose()
    {
        Queries.Dispose();
        Exports.Dispose();
        Solves.Dispose();
    }
}

/// <summary>Runs a few jobs at a time, each on a thread of its own. The others wait.</summary>
internal sealed class WorkQueue(int concurrency) : IDisposable
{
    private readonly SemaphoreSlim _slots = new(concurrency);

    public async Task<T> Run<T>(Func<T> job, CancellationToken cancellation)
    {
        await _slots.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(job, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            _slots.Release();
        }
    }

    public Task Run(Action job, CancellationToken cancellation)
    {
        bool RunJob()
        {
            job();
            return true;
        }

        return Run(RunJob, cancellation);
    }

    public void Dispose() => _slots.Dispose();
}
