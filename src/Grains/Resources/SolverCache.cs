using System.Collections.Concurrent;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Resources;

/// <summary>All that one solver's sub-mesh grains keep on one silo: either whole meshes, or some parts of one.</summary>
internal sealed class SolverCache(long cacheBytes)
{
    private const int WholeMesh = -1;

    private readonly ConcurrentDictionary<int, SubMeshCache> _caches = new();
    private readonly Lock _building = new();
    private PerRevision<ModelBuilder> _builders = new();

    public IEnumerable<SubMeshCache> Caches => _caches.Values;

    public SubMeshCache Whole => _caches.GetOrAdd(WholeMesh, static (_, bytes) => new SubMeshCache(bytes), cacheBytes);

    /// <summary>Keeps the last mesh only: a model that is worth splitting is large.</summary>
    public SubMeshCache Part(int part) => _caches.GetOrAdd(part, _ => new SubMeshCache(0));

    /// <summary>Rebuilds a point's model of some order. The parts in the cache share its mesh.</summary>
    public PlateModel Build(StoredStudy stored, long point, int order)
    {
        lock (_building)
        {
            return _builders.Get(stored.Revision.Id, () => new ModelBuilder(stored.Study)).Build(point, order);
        }
    }

    /// <param name="parts">None to keep the whole meshes.</param>
    public void KeepOnly(int[] parts)
    {
        foreach (var (part, _) in _caches)
        {
            if (part == WholeMesh ? parts.Length > 0 : !parts.Contains(part))
            {
                _caches.TryRemove(part, out _);
            }
        }
    }

    public void Clear()
    {
        _caches.Clear();
        _builders = new();
    }
}
