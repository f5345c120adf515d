using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Refining;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <param name="Origins">For each cell, the cell of the coarser mesh of which it is a part.</param>
internal sealed record RefinedMesh(Mesh Mesh, IReadOnlyList<int> Origins);

/// <summary>
/// Carries out the steps of a <see cref="MeshRecipe"/>, for one thread. Points that refine alike get the same mesh, and so share
/// its projectors. No mesh depends on what is remembered.
/// </summary>
internal sealed class MeshRefiner
{
    /// <summary>A cell that gathers more hanging nodes than this is divided too.</summary>
    private const int MostSides = 12;

    private const int MostMeshes = 64;
    private const int MostCells = 50_000;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(Mesh Coarse, object[] Steps, RefinedMesh Fine)> _known = [];

    public Mesh Build(Mesh baseMesh, MeshRecipe recipe) =>
        AddLayers(recipe.Divisions.Aggregate(baseMesh, Divide), recipe.Layers).Mesh;

    public Mesh Divide(Mesh mesh, CellDivision division) => Edit(mesh, [division], editor =>
    {
        foreach (int cell in division.Cells)
        {
            editor.Quarter(cell);
        }

        foreach (var (vertex, levels) in division.Vertices.CountBy(vertex => vertex))
        {
            editor.GradeToward(vertex, Enumerable.Range(0, editor.CellCount), levels);
        }

        editor.LimitSides(editor.ChangedCells, MostSides);
    }).Mesh;

    public RefinedMesh AddLayers(Mesh mesh, ThinCells[] layers)
    {
        if (layers.Length == 0)
        {
            return new RefinedMesh(mesh, [.. Enumerable.Range(0, mesh.Cells.Count)]);
        }

        return Edit(mesh, [.. layers], editor =>
        {
            foreach (var (edges, depths) in layers)
            {
                editor.AddLayers([.. edges.Select(edge => mesh.Edges[edge].Curve)], depths);
            }
        });
    }

    private RefinedMesh Edit(Mesh mesh, object[] steps, Action<MeshEditor> edit)
    {
        int found = _known.FindLastIndex(entry => entry.Coarse == mesh && entry.Steps.SequenceEqual(steps));
        if (found >= 0)
        {
            _known.Add(_known[found]);
            _known.RemoveAt(found);
            return _known[^1].Fine;
        }

        using var phase = PhaseClock.Enter(Phase.Mesh);
        var editor = new MeshEditor(mesh);
        edit(editor);
        _known.Add((mesh, steps, new RefinedMesh(editor.ToMesh(), editor.Origins)));
        while (_known.Count > MostMeshes || (_known.Count > 1 && _known.Sum(entry => entry.Fine.Origins.Count) > MostCells))
        {
            _known.RemoveAt(0);
        }

        return _known[^1].Fine;
    }
}
