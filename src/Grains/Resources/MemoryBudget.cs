namespace PlateSweep.Grains.Resources;

/// <summary>
/// Shares a silo's memory out among rooms, in order of arrival. A model waits until it fits beside those in hand. Rooms that
/// are not in use keep what they hold until their memory is wanted.
/// </summary>
internal sealed class MemoryBudget(WorkerOptions options)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Room> _rooms = [];
    private readonly List<Claim> _queue = [];
    private readonly Dictionary<Room, long> _inUse = [];

    /// <summary>The one left longest ago comes first.</summary>
    private readonly OrderedDictionary<Room, long> _idle = [];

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

    public Room RoomOf(string solver)
    {
        lock (_gate)
        {
            return _rooms.TryGetValue(solver, out var room) ? room : _rooms[solver] = new Room(options.CacheBytes);
        }
    }

    /// <param name="parts">The parts of a split mesh that the room is for, or none for a whole mesh.</param>
    public async Task Enter(Room room, int[] parts, long bytes, CancellationToken cancellation)
    {
        var wanted = Math.Min(parts.Length == 0 ? bytes + options.CacheBytes : bytes, options.ModelBytes);
        var claim = new Claim(room, wanted, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        room.KeepOnly(parts);
        Change(() =>
        {
            SetIdle(room);
            _queue.Add(claim);
        });
        try
        {
            await claim.Granted.Task.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            Leave(room);
            throw;
        }
    }

    public void Leave(Room room) => Change(() => SetIdle(room));

    /// <summary>Frees all that a solver has on this silo.</summary>
    /// <param name="onlyIfIdle">The solver may be alive, and come back to its room.</param>
    public void Close(string solver, bool onlyIfIdle) => Change(() =>
    {
        if (_rooms.TryGetValue(solver, out var room) && (!onlyIfIdle || _idle.ContainsKey(room)))
        {
            SetIdle(room);
            _idle.Remove(room);
            room.Empty();
        }
    });

    private void SetIdle(Room room)
    {
        _queue.RemoveAll(claim => claim.Room == room);
        if (_inUse.Remove(room, out var bytes))
        {
            _idle[room] = bytes;
        }
    }

    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            while (_queue is [var claim, ..] && _inUse.Values.Sum() + claim.Bytes <= options.ModelBytes)
            {
                _queue.RemoveAt(0);
                _idle.Remove(claim.Room);
                _inUse[claim.Room] = claim.Bytes;
                while (_inUse.Values.Sum() + _idle.Values.Sum() > options.ModelBytes)
                {
                    _idle.GetAt(0).Key.Empty();
                    _idle.RemoveAt(0);
                }

                claim.Granted.SetResult();
            }
        }
    }

    private sealed record Claim(Room Room, long Bytes, TaskCompletionSource Granted);
}
