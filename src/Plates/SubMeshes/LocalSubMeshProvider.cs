using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// Sub-meshes as plain objects on the caller's thread. Keep one provider for a whole sweep, to keep the projectors.
/// </summary>
public sealed class LocalSubMeshProvider(int parts = 1) : ISubMeshProvider
{
    private const long CapacityBytes = 512L << 20;

    private readonly SubMeshCache[] _caches =
        [.. Enumerable.Range(0, parts).Select(_ => new SubMeshCache(CapacityBytes / parts))];

    public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation)
    {
        int count = Math.Min(parts, model.Mesh.Cells.Count);
        return [.. _caches.Take(count).Select((cache, part) => cache.Open(model, part, count, cancellation))];
    }
}
