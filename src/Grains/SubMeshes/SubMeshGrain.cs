using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Solving;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.SubMeshes;

[NamedSiloPlacement, GrainType("submesh")]
internal sealed class SubMeshGrain(IGrainContext context, WorkerOptions options, Cores cores, StudyLibrary library)
    : SubMeshRelay, IGrainBase, ISubMeshGrain, IDisposable
{
    private readonly WorkerThread _thread = new(cores);
    private readonly PerRevision<ModelBuilder> _builders = new();
    private CancellationTokenSource _stop = new();
    private ISubMesh? _bound;

    public IGrainContext GrainContext => context;

    internal SubMeshCache Cache { get; } = new(options.CacheBytes / options.Workers / options.Parts);

    public async Task Bind(long revision, long point, int part, int parts)
    {
        _stop.Dispose();
        (_bound, _stop) = (null, new CancellationTokenSource());
        var cancellation = _stop.Token;
        _bound = await _thread.Run(() =>
        {
            var builder = _builders.Get(revision, () => new ModelBuilder(library.Get(revision).Study));
            return Cache.Open(builder.Build(point), part, parts, cancellation);
        });
    }

    public Task Cancel() => _stop.CancelAsync();

    public Task<SubMeshLoan> Lend() => Task.FromResult(new SubMeshLoan(new WholeMeshes(Cache)));

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _thread.Dispose();
    }

    protected override async ValueTask<T> Relay<T>(Func<ISubMesh, ValueTask<T>> call)
    {
        var bound = _bound ?? throw new OrleansException("The sub-mesh grain was restarted in the middle of a point.");
        return await await _thread.Run(() => call(bound).AsTask());
    }

    private sealed class WholeMeshes(SubMeshCache cache) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            [cache.Open(model, 0, 1, cancellation)];
    }
}
