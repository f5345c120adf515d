namespace PlateSweep.Silo.Web.Api;

/// <summary>
/// Where requests do their blocking work. On the thread pool it would make the silo miss its probes, and without a bound it would
/// take the connections that the solvers need for their rows.
/// </summary>
internal sealed class Lanes : IDisposable
{
    public Lane Queries { get; } = new(3);

    public Lane Exports { get; } = new(2);

    public Lane Solves { get; } = new(1);

    public void Dispose() => Array.ForEach([Queries, Exports, Solves], lane => lane.Dispose());
}

/// <summary>Runs a few jobs at a time, each on a thread of its own. The others wait.</summary>
internal sealed class Lane(int width) : IDisposable
{
    private readonly SemaphoreSlim _places = new(width);

    public async Task<T> Run<T>(Func<T> job, CancellationToken cancellation)
    {
        await _places.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(job, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            _places.Release();
        }
    }

    public void Dispose() => _places.Dispose();
}
