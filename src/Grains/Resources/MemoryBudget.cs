namespace PlateSweep.Grains.Resources;

/// <param name="Reserved">What is set aside for the models in hand, and for the other meshes of their solvers.</param>
/// <param name="Models">The estimates of the models in hand.</param>
/// <param name="Cached">What is kept for later points, and can be dropped.</param>
internal readonly record struct MemoryUse(long Reserved, long Models, long Cached);

/// <summary>
/// Shares a silo's memory out among models, in order of arrival. A model waits until it fits beside those in hand. Holders that
/// are not in use keep what they have until its memory is wanted.
/// </summary>
internal sealed class MemoryBudget(WorkerOptions options)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, SolverCache> _caches = [];
    private readonly List<Reservation> _queue = [];
    private readonly List<Reservation> _inUse = [];

    /// <summary>The last reservation of each holder that is not in use. The one that ended longest ago comes first.</summary>
    private readonly List<Reservation> _idle = [];

    public long Limit => options.ModelBytes;

    public MemoryUse Use
    {
        get
        {
            lock (_gate)
            {
                var otherMeshes = _inUse.Concat(_idle).Sum(each => each.Holder.OtherMeshBytes);
                return new MemoryUse(
                    Reserved: Sum(_inUse),
                    Models: _inUse.Sum(each => each.ModelBytes),
                    Cached: otherMeshes + _idle.Sum(each => each.ModelBytes));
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

    /// <summary>Queues a solver's model for memory.</summary>
    /// <param name="parts">The parts of a split mesh that the cache is for, or none for a whole mesh.</param>
    public Reservation Reserve(SolverCache cache, int[] parts, long bytes)
    {
        cache.KeepOnly(parts);
        return Reserve(cache, bytes, forOtherMeshes: parts.Length == 0 ? options.CacheBytes : 0);
    }

    /// <summary>Queues a model for memory. A holder has one reservation at a time, so this ends its last.</summary>
    public Reservation Reserve(IMemoryHolder holder, long bytes, long forOtherMeshes)
    {
        var reservation = new Reservation(holder, Math.Min(bytes, Limit), Math.Min(bytes + forOtherMeshes, Limit), End);
        Change(() =>
        {
            SetIdle(each => each.Holder == holder);
            _queue.Add(reservation);
        });
        return reservation;
    }

    /// <summary>Frees all that a solver has on this silo.</summary>
    /// <param name="onlyIfIdle">The solver may be alive, and have a model in hand or in the queue.</param>
    public void Evict(string solver, bool onlyIfIdle) => Change(() =>
    {
        if (_caches.TryGetValue(solver, out var cache) && (!onlyIfIdle || !HasReservation(cache)))
        {
            Drop(cache);
        }
    });

    /// <summary>Ends a holder's reservation, and clears it.</summary>
    public void Evict(IMemoryHolder holder) => Change(() => Drop(holder));

    private static long Sum(List<Reservation> reservations) => reservations.Sum(each => each.Bytes);

    private bool HasReservation(IMemoryHolder holder) => _inUse.Concat(_queue).Any(each => each.Holder == holder);

    private void End(Reservation reservation) => Change(() => SetIdle(each => each == reservation));

    private void SetIdle(Predicate<Reservation> isMeant)
    {
        _queue.RemoveAll(isMeant);
        if (_inUse.Find(isMeant) is { } ended)
        {
            _inUse.Remove(ended);
            _idle.Add(ended);
        }
    }

    private void Drop(IMemoryHolder holder)
    {
        SetIdle(each => each.Holder == holder);
        _idle.RemoveAll(each => each.Holder == holder);
        holder.Clear();
    }

    /// <summary>Makes a change, and then grants the reservations that fit, clearing idle holders to make room.</summary>
    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            while (_queue is [var reservation, ..] && Sum(_inUse) + reservation.Bytes <= Limit)
            {
                _queue.RemoveAt(0);
                _idle.RemoveAll(each => each.Holder == reservation.Holder);
                _inUse.Add(reservation);
                while (Sum(_inUse) + Sum(_idle) > Limit)
                {
                    _idle[0].Holder.Clear();
                    _idle.RemoveAt(0);
                }

                reservation.Grant();
            }
        }
    }
}
