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

[NamedSiloPlacement, GrainType("submesh")]
internal sealed class SubMeshGrain(IGrainContext context, SiloServices services, GracefulShutdown shutdown, StudyLibrary library)
    : SubMeshRelay, IGrainBase, ISubMeshGrain, IDisposable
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
        Watch();

        // Read now, so that a database that is down is not taken for a part that was lost.
        await Task.Run(() => library.Get(revision));
        await services.Memory.Reserve(Cache, parts, bytes, _stop.Token);
    }

    public async Task Bind(PartOfModel part, ModelLoan model)
    {
        Watch();
        var (cache, cancellation) = (Cache, _stop.Token);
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
        (_watch, _span, _bound, _answer, _stop) = (null, null, null, [], new CancellationTokenSource());
        services.Memory.Release(Cache);
        return Task.CompletedTask;
    }

    public Task Stage(double[] piece)
    {
        _staged.Add(piece);
        return Task.CompletedTask;
    }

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

    protected override async ValueTask<T> Relay<T>(double[] bulk, Func<ISubMesh, double[], ValueTask<T>> call)
    {
        var bound = _bound ?? throw Restarted();
        double[] values = _staged.Count == 0 ? bulk : [.. _staged.SelectMany(piece => piece), .. bulk];
        _staged.Clear();
        _answer = [];
        var answer = await await _thread.Run(() => call(bound, values).AsTask());
        return answer is double[] all && all.Length >= _piece ? (T)(object)(_answer = all)[.._piece] : answer;
    }

    private static OrleansException Restarted() => new("The sub-mesh grain was restarted in the middle of a point.");

    private ISubMesh Open(SubMeshCache cache, PlateModel model, int part, int parts, CancellationToken cancellation)
    {
        var hits = cache.Hits;
        var subMesh = cache.Open(model, part, parts, cancellation);
        services.Metrics.CountLookup(isHit: cache.Hits > hits);
        return subMesh;
    }

    private PlateModel Rebuild(SolverCache cache, PartOfModel part)
    {
        var model = cache.Build(library.Get(part.Revision), part.Point, part.Order);
        return model.Mesh.Cells.Count == part.Cells
            ? model with { Method = model.Method with { Stabilization = part.Stabilization } }
            : throw new InvalidOperationException($"The mesh has {model.Mesh.Cells.Count} cells on this silo, not {part.Cells}.");
    }

    /// <summary>Keeps the grain active however long the other parts take, but not beyond its solver's death.</summary>
    private void Watch() => _watch ??= this.RegisterGrainTimer(
        async () =>
        {
            if (services.Silos.IsDead(NamedSiloPlacement.SiloOf(_solver)))
            {
                await Cancel();
                services.Memory.Evict(_solver, onlyIfIdle: false);
                this.DeactivateOnIdle();
            }
        },
        new GrainTimerCreationOptions(WatchPeriod, WatchPeriod) { Interleave = true, KeepAlive = true });

    private sealed class WholeMeshes(SubMeshGrain owner, SolverCache cache) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            [owner.Open(cache.Whole, model, 0, 1, cancellation)];
    }
}
