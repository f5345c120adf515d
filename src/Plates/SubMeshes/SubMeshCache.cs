using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// Keeps sub-meshes, with their projectors, for the models that share a mesh instance and a method. The ones used longest ago
/// go when the capacity is passed. For one thread at a time.
/// </summary>
public sealed class SubMeshCache(long capacityBytes)
{
    /// <summary>
    /// A sweep that changes its mesh at every point should not fill the memory with meshes it never meets again.
    /// </summary>
    private const int MostEntries = 32;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(Key Key, SubMesh SubMesh)> _entries = [];

    public long Hits { get; private set; }

    public long Misses { get; private set; }

    /// <summary>Roughly the memory held.</summary>
    public long Bytes => _entries.Sum(entry => entry.SubMesh.Bytes);

    /// <summary>The memory of all but the sub-mesh that was opened last. Any thread may read it.</summary>
    internal long OtherMeshBytes { get; private set; }

    /// <summary>One of the parts of a model's mesh, bound to the model. Once the part is opened again, its calls throw.</summary>
    public ISubMesh Open(PlateModel model, int part, int parts, CancellationToken cancellation)
    {
        model.Method.Validate();
        var key = new Key(model.Mesh, model.Method, part, parts);
        var subMesh = Take(key);
        long bytes = Bytes + (subMesh?.Bytes ?? 0);
        while (_entries.Count >= MostEntries || (_entries.Count > 0 && bytes > capacityBytes))
        {
            bytes -= _entries[0].SubMesh.Bytes;
            _entries.RemoveAt(0);
        }

        OtherMeshBytes = bytes - (subMesh?.Bytes ?? 0);
        var alike = _entries.Where(entry => entry.Key.Method == model.Method).Select(entry => entry.SubMesh.Elements);
        subMesh ??= new SubMesh(model, part, parts, [.. alike.Reverse()], cancellation);
        _entries.Add((key, subMesh));
        subMesh.Bind(model, cancellation);
        return new BoundSubMesh(subMesh);
    }

    /// <summary>Takes a sub-mesh out of the list, if it is there.</summary>
    private SubMesh? Take(Key key)
    {
        int found = _entries.FindIndex(entry => entry.Key == key);
        if (found < 0)
        {
            Misses++;
            return null;
        }

        Hits++;
        var subMesh = _entries[found].SubMesh;
        _entries.RemoveAt(found);
        return subMesh;
    }

    private readonly record struct Key(Mesh Mesh, Method Method, int Part, int Parts);
}
