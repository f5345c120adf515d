using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Layouts;

namespace PlateSweep.Studies;

/// <summary>
/// Makes the models of a study's points, for one thread. It keeps the last few meshes, so that points share them.
/// </summary>
public sealed class ModelBuilder(Study study)
{
    private const int MeshesKept = 4;

    private readonly CompiledStudy _study = study.Compiled;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<KeptMesh> _meshes = [];

    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public PlateModel Build(long point)
    {
        var (values, fault) = _study.Space.Resolve(point);
        return fault is null ? Build(values) : throw fault;
    }

    internal PlateModel Build(Bindings values)
    {
        var (laminate, method) = (_study.Laminate.At(values), _study.Method.At(values));
        return new PlateModel(MeshAt(values), laminate, method)
        {
            Supports = _study.Supports.At(values),
            Loads = _study.Loads.At(values),
            ExactSolution = _study.Exact?.At(values),
        };
    }

    private Mesh MeshAt(Bindings values)
    {
        // Comparing the drivers spares most points the making of a plan, which checks the whole geometry.
        var drivers = Array.ConvertAll(_study.Mesh.Plan.Drivers, slot => values.Cells[slot]);
        var kept = _meshes.Find(entry => entry.Drivers.SequenceEqual(drivers));
        var plan = kept?.Plan ?? _study.Mesh.Plan.At(values);
        var mesh = (kept ?? _meshes.Find(entry => entry.Plan == plan))?.Mesh ?? _study.Mesh.Build(plan);
        _meshes.RemoveAll(entry => entry.Mesh == mesh);
        _meshes.Add(new KeptMesh(drivers, plan, mesh));
        _meshes.RemoveRange(0, Math.Max(0, _meshes.Count - MeshesKept));
        return mesh;
    }

    private sealed record KeptMesh(Cell[] Drivers, MeshPlan Plan, Mesh Mesh);
}
