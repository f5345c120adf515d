using System.Diagnostics;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>Holds one part of a solver's meshes, and works on it on its own thread.</summary>
[NamedSiloPlacement, GrainType("submesh")]
internal sealed partial class SubMeshGrain(
    IGrainContext context, SiloServices services, GracefulShutdown shutdown, StudyLibrary library)
    : IGrainBase, IPartGrain, IDisposable
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromSeconds(1);

    private readonly WorkerThread _thread = new(services.Cores);
    private readonly string _solver = SiloDirectory.SolverOf(context.GrainId.Key.ToString());
    private readonly List<double[]> _staged = [];
    private CancellationTokenSource _stop = new();
    private IGrainTimer? _watch;
    private Activity? _span;
    private ISubMesh? _bound;
    private double[] _answer = [];
    private int _piece;

    public IGrainContext GrainContext => context;

    private SolverCache Cache => services.Memory.CacheOf(_solver);

    private double[] Answer => _answer.Length > 0 ? _answer : throw Restarted();

    public Task OnActivateAsync(CancellationToken token)
    {
        shutdown.Register(this, Cancel);
        return Task.CompletedTask;
    }

    public async Task Reserve(long revision, int[] parts, long bytes)
    {
        WatchSolver();

        // The study is read now, so that a database that is down is not taken for a part that was lost.
        await Task.Run(() => library.Get(revision));
        await services.Memory.Reserve(Cache, parts, bytes, _stop.Token);
    }

    public async Task Bind(PartOfModel part, ModelLoan model)
    {
        WatchSolver();
        var cache = Cache;
        var cancellation = _stop.Token;
        _piece = part.Piece;
        _span = Tracing.StartSubMesh(part.Trace, part.Order, part.Cells, part.Part, part.Parts);
        _bound = await _thread.Run(() =>
            Open(cache.Part(part.Part), model.Model ?? Rebuild(cache, part), part.Part, part.Parts, cancellation));
    }

    public Task Cancel() => _stop.CancelAsync();

    public Task Release()
    {
        _watch?.Dispose();
        _span?.Dispose();
        _staged.Clear();
        _watch = null;
        _span = null;
        _bound = null;
        _answer = [];
        _stop = new CancellationTokenSource();
        services.Memory.Release(Cache);
        return Task.CompletedTask;
    }

    public Task Stage(double[] piece)
    {
        _staged.Add(piece);
        return Task.CompletedTask;
    }

    public async Task<double[]> Serve(string kind, double[] lastPiece) =>
        await Work(lastPiece, (part, message) => RemoteRequests.Serve((ISubMeshEndpoint)part, kind, message));

    public Task<int> MeasureAnswer() => Task.FromResult(Answer.Length);

    public Task<double[]> Fetch(int offset) =>
        Task.FromResult(Answer.AsSpan(offset, Math.Min(_piece, Answer.Length - offset)).ToArray());

    public Task<SubMeshLoan> Lend() => Task.FromResult(new SubMeshLoan(new WholeMeshes(this, Cache)));

    public void Dispose()
    {
        shutdown.Unregister(this);
        _span?.Dispose();
        _stop.Cancel();
        _thread.Dispose();
        services.Memory.Evict(_solver, onlyIfIdle: true);
    }

    private static OrleansException Restarted() => new("The sub-mesh grain was restarted in the middle of a point.");

    /// <summary>
    /// Joins the pieces of an argument, makes a call on the grain's thread, and cuts a long answer into pieces.
    /// </summary>
    private async ValueTask<T> Work<T>(double[] lastPiece, Func<ISubMesh, double[], ValueTask<T>> call)
    {
        var bound = _bound ?? throw Restarted();
        double[] values = _staged.Count == 0 ? lastPiece : [.. _staged.SelectMany(piece => piece), .. lastPiece];
        _staged.Clear();
        _answer = [];

        // A sub-mesh in this process answers at once, so the call has ended when the thread hands its task back.
        var ended = await _thread.Run(() => call(bound, values).AsTask());
        var answer = await ended;
        if (answer is double[] all && all.Length >= _piece)
        {
            // The caller fetches the other pieces.
            _answer = all;
            return (T)(object)all[.._piece];
        }

        return answer;
    }

    private ISubMesh Open(SubMeshCache cache, PlateModel model, int part, int parts, CancellationToken cancellation)
    {
        var hits = cache.Hits;
        var subMesh = cache.Open(model, part, parts, cancellation);
        services.Metrics.CountLookup(isHit: cache.Hits > hits);
        return subMesh;
    }

    private PlateModel Rebuild(SolverCache cache, PartOfModel part)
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

    /// <summary>Keeps the grain active however long the other parts take, but not beyond its solver's death.</summary>
    private void WatchSolver()
    {
        var times = new GrainTimerCreationOptions(WatchPeriod, WatchPeriod) { Interleave = true, KeepAlive = true };
        _watch ??= this.RegisterGrainTimer(EndIfSolverIsDead, times);
    }

    private async Task EndIfSolverIsDead()
    {
        if (services.Silos.IsDead(NamedSiloPlacement.SiloOf(_solver)))
        {
            await Cancel();
            services.Memory.Evict(_solver, onlyIfIdle: false);
            this.DeactivateOnIdle();
        }
    }

    private sealed class WholeMeshes(SubMeshGrain owner, SolverCache cache) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            [owner.Open(cache.Whole, model, part: 0, parts: 1, cancellation)];
    }
}
