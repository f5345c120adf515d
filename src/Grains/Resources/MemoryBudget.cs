namespace PlateSweep.Grains.Resources;

/// <summary>
/// Shares a silo's memory out among its solvers' caches, in order of arrival. A model waits until it fits beside those
/// in hand. Caches that are not in use keep what they hold until their memory is wanted.
/// </summary>
internal sealed class MemoryBudget(WorkerOptions options)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, SolverCache> _caches = [];
    private readonly List<Reservation> _queue = [];
    private readonly Dictionary<SolverCache, long> _inUse = [];

    /// <summary>The one that was released longest ago comes first.</summary>
    private readonly OrderedDictionary<SolverCache, long> _idle = [];

    /// <summary>The bytes set aside for the models in hand.</summary>
    public long Reserved
    {
        get
        {
            lock (_gate)
            {
                return _inUse.Values.Sum();
            }
        }
    }

    public SolverCache CacheOf(string solver)
    {
        lock (_gate)
        {
            if (!_caches.TryGetValue(solver, out var cache))
            {
                cache = new SolverCache(options.CacheBytes);
                _caches[solver] = cache;
            }

            return cache;
        }
    }

    /// <summary>Waits until a model fits, and keeps its memory until the cache is released.</summary>
    /// <param name="parts">The parts of a split mesh that the cache is for, or none for a whole mesh.</param>
    public async Task Reserve(SolverCache cache, int[] parts, long bytes, CancellationToken cancellation)
    {
        var wanted = Math.Min(parts.Length == 0 ? bytes + options.CacheBytes : bytes, options.ModelBytes);
        var reservation = new Reservation(cache, wanted);
        cache.KeepOnly(parts);
        Change(() =>
        {
            SetIdle(cache);
            _queue.Add(reservation);
        });
        try
        {
            await reservation.Granted.Task.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            Release(cache);
            throw;
        }
    }

    public void Release(SolverCache cache) => Change(() => SetIdle(cache));

    /// <summary>Frees all that a solver has on this silo.</summary>
    /// <param name="onlyIfIdle">The solver may be alive, and come back to its cache.</param>
    public void Evict(string solver, bool onlyIfIdle) => Change(() =>
    {
        if (_caches.TryGetValue(solver, out var cache) && (!onlyIfIdle || _idle.ContainsKey(cache)))
        {
            SetIdle(cache);
            _idle.Remove(cache);
            cache.Clear();
        }
    });

    private void SetIdle(SolverCache cache)
    {
        _queue.RemoveAll(reservation => reservation.Cache == cache);
        if (_inUse.Remove(cache, out var bytes))
        {
            _idle[cache] = bytes;
        }
    }

    /// <summary>Makes a change, and then grants the reservations that fit, clearing idle caches to make room.</summary>
    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            while (_queue is [var reservation, ..] && _inUse.Values.Sum() + reservation.Bytes <= options.ModelBytes)
            {
                _queue.RemoveAt(0);
                _idle.Remove(reservation.Cache);
                _inUse[reservation.Cache] = reservation.Bytes;
                while (_inUse.Values.Sum() + _idle.Values.Sum() > options.ModelBytes)
                {
                    _idle.GetAt(0).Key.Clear();
                    _idle.RemoveAt(0);
                }

                reservation.Granted.SetResult();
            }
        }
    }

    private sealed record Reservation(SolverCache Cache, long Bytes)
    {
        public TaskCompletionSource Granted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
