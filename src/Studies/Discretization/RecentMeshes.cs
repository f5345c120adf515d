using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Studies.Discretization;

/// <summary>
/// The last few meshes of a study, before and after their fit. Plans whose terms differ but ask for the same cells get the same
/// instance from it, and so share their projectors. Thread-safe.
/// </summary>
internal sealed class RecentMeshes
{
    private const int Kept = 16;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(MeshPlan Unfitted, Mesh Mesh, bool IsFitted)> _entries = [];
    private readonly Lock _lock = new();

    public Mesh Unfitted(MeshPlan plan, Func<MeshPlan, Mesh> build) =>
        Find(plan, isFitted: false, _ => true) ?? Add(plan, build(plan), isFitted: false);

    /// <summary>An earlier mesh with just the same cells, or else this one.</summary>
    public Mesh Shared(MeshPlan unfitted, Mesh fitted) =>
        Find(unfitted, isFitted: true, earlier => AreSame(earlier, fitted)) ?? Add(unfitted, fitted, isFitted: true);

    private static bool AreSame(Mesh a, Mesh b) =>
        a.Vertices.SequenceEqual(b.Vertices)
        && a.Edges.Select(Course).SequenceEqual(b.Edges.Select(Course))
        && a.Cells.SelectMany(cell => cell).SequenceEqual(b.Cells.SelectMany(cell => cell));

    private static (int, int, Point, Point) Course(MeshEdge edge) =>
        (edge.Start, edge.End, edge.Curve.At(0.3), edge.Curve.At(0.6));

    private Mesh? Find(MeshPlan unfitted, bool isFitted, Func<Mesh, bool> suits)
    {
        lock (_lock)
        {
            var found = _entries.FindLastIndex(entry =>
                entry.IsFitted == isFitted && entry.Unfitted == unfitted && suits(entry.Mesh));
            if (found < 0)
            {
                return null;
            }

            _entries.Add(_entries[found]);
            _entries.RemoveAt(found);
            return _entries[^1].Mesh;
        }
    }

    private Mesh Add(MeshPlan unfitted, Mesh mesh, bool isFitted)
    {
        lock (_lock)
        {
            _entries.Add((unfitted, mesh, isFitted));
            _entries.RemoveRange(0, Math.Max(0, _entries.Count - Kept));
            return mesh;
        }
    }
}
