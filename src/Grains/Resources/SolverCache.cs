using System.Collections.Concurrent;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Resources;

/// <summary>All that one solver's sub-mesh grains keep on one silo: either whole meshes, or some parts of one.</summary>
internal sealed class SolverCache(long cacheBytes) : IMemoryHolder
{
    private const int WholeMesh = -1;

    private readonly ConcurrentDictionary<int, SubMeshCache> _caches = new();
    private readonly Lock _building = new();
    private PerRevision<ModelBuilder> _builders = new();

    public IEnumerable<SubMeshCache> Caches => _caches.Values;

    public long OtherMeshBytes => _caches.TryGetValue(WholeMesh, out var whole) ? whole.OtherMeshBytes : 0;

    public SubMeshCache Whole => _caches.GetOrAdd(WholeMesh, static (_, bytes) => new SubMeshCache(bytes), cacheBytes);

    /// <summary>A part keeps only its last mesh, since a model that is worth splitting is large.</summary>
    public SubMeshCache Part(int part) => _caches.GetOrAdd(part, _ => new SubMeshCache(0));

    /// <summary>Rebuilds a point's model of some order. The parts on this silo share its mesh.</summary>
    public PlateModel Build(StoredStudy stored, long point, int order, MeshRecipe? recipe)
    {
        lock (_building)
        {
            var builder = _builders.Get(stored.Revision.Id, () => new ModelBuilder(stored.Study));
            return recipe is null ? builder.Build(point, order) : builder.Build(point, order, recipe);
        }
    }

    /// <summary>Drops all but these parts or, if there are none, all but the whole meshes.</summary>
    public void KeepOnly(int[] parts)
    {
        foreach (var (part, _) in _caches)
        {
            var isKept = part == WholeMesh ? parts.Length == 0 : parts.Contains(part);
            if (!isKept)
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
