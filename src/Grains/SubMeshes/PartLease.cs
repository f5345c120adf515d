using System.Data.Common;
using System.Diagnostics;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Numerics;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Storage;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>All that a sub-mesh grain holds for one model: its memory, its sub-mesh, and the job in hand.</summary>
internal sealed class PartLease(long number, SolverCache cache, WorkerThread thread, SiloServices services, StudyLibrary library)
    : IDisposable
{
    public static readonly TimeSpan RenewalPeriod = TimeSpan.FromSeconds(1);

    /// <summary>It ends after so many periods without a call. Periods are counted, so a frozen process loses no lease.</summary>
    public const int MostMissedRenewals = 15;

    /// <summary>The number for callers of the released methods. They renew nothing, so their lease does not run out.</summary>
    public const long WithoutRenewals = 0;

    private readonly CancellationTokenSource _stop = new();
    private readonly List<double[]> _staged = [];
    private Task _computing = Task.CompletedTask;
    private Reservation? _reservation;
    private Activity? _span;
    private ISubMesh? _bound;

    public long Number => number;

    public int MissedRenewals { get; set; }

    /// <summary>The most numbers that one message may carry.</summary>
    public int PieceLength { get; private set; } = int.MaxValue;

    /// <summary>The answer of the latest job, for as long as pieces of it are yet to be fetched.</summary>
    public Task<double[]>? Answer { get; set; }

    public async Task Reserve(long revision, int[] parts, long bytes)
    {
        await Task.Run(() => ReadStudy(revision));
        _stop.Token.ThrowIfCancellationRequested();
        _reservation = services.Memory.Reserve(cache, parts, bytes);
        await _reservation.Granted.WaitAsync(_stop.Token);
        Heap.MakeRoomFor(bytes);
    }

    public async Task Bind(PartOfModel part, ModelLoan loan)
    {
        PieceLength = part.Piece;
        _span = Tracing.StartSubMesh(part.Trace, part.Order, part.Cells, part.Part, part.Parts);
        _bound = await Compute(() =>
            services.Open(cache.Part(part.Part), loan.Model ?? Rebuild(part), part.Part, part.Parts, _stop.Token));
    }

    public void Stage(double[] piece) => _staged.Add(piece);

    /// <summary>Joins the pieces of an argument, and makes a call of the sub-mesh on the grain's thread.</summary>
    public Task<T> Work<T>(double[] lastPiece, Func<ISubMesh, double[], ValueTask<T>> call)
    {
        var bound = _bound ?? throw new LeaseEndedException();
        double[] values = _staged.Count == 0 ? lastPiece : [.. _staged.SelectMany(piece => piece), .. lastPiece];
        _staged.Clear();
        Answer = null;

        // A sub-mesh in this process answers at once, so this never waits.
        return Compute(() => call(bound, values).AsTask().GetAwaiter().GetResult());
    }

    /// <summary>Stops the job in hand, and refuses more. It may be called from any thread.</summary>
    public Task Cancel() => _stop.CancelAsync();

    /// <summary>Ends the lease. Its memory is given back when the job in hand has stopped using it.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _span?.Dispose();
        var reservation = _reservation;
        _ = _computing.ContinueWith(
            _ => reservation?.Dispose(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }

    /// <summary>It is read before the work, so that no fault of this silo's store is held against the point.</summary>
    private void ReadStudy(long revision)
    {
        try
        {
            library.Get(revision);
        }
        catch (Exception fault) when (fault is DbException or StoreException)
        {
            throw new OrleansException($"Its silo cannot read the study. {fault.Message}");
        }
    }

    private Task<T> Compute<T>(Func<T> job)
    {
        var outcome = thread.Run(() =>
        {
            _stop.Token.ThrowIfCancellationRequested();
            try
            {
                return job();
            }
            catch (OutOfMemoryException)
            {
                cache.Clear();
                throw;
            }
        });
        _computing = outcome;
        return outcome;
    }

    private PlateModel Rebuild(PartOfModel part)
    {
        var recipe = part.Recipe is null ? null : FlatMessage.Read<MeshRecipe>(part.Recipe);
        var model = cache.Build(library.Get(part.Revision), part.Point, part.Order, recipe);
        var cells = model.Mesh.Cells.Count;
        if (cells != part.Cells)
        {
            throw new InvalidOperationException($"The mesh has {cells} cells on this silo, not {part.Cells}.");
        }

        return model with { Method = model.Method with { Stabilization = part.Stabilization } };
    }
}
