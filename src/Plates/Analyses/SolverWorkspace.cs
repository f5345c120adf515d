using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <summary>The memory that a solver keeps from one model to the next. No result depends on it.</summary>
internal sealed class SolverWorkspace
{
    private readonly InterfaceSystem?[] _interfaces = new InterfaceSystem[FieldSets.Slots];

    public BlockLanczos Lanczos { get; } = new();

    /// <summary>The interface's rows of the Lanczos vectors.</summary>
    public VectorStore Vectors { get; } = new();

    public InterfaceSystem Interface(Partition partition, FieldSet fields)
    {
        var known = _interfaces[(int)fields];
        if (known is null || known.Partition != partition)
        {
            known = new InterfaceSystem(partition, fields);
            _interfaces[(int)fields] = known;
        }

        return known;
    }
}
