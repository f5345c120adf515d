using Orleans.Concurrency;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.Interfaces;

/// <summary>
/// One part of the meshes that one solver works on. It keeps their projectors between layups, in memory only. Either it is
/// bound to a point and does the work itself, from any silo, or it lends its sub-meshes to the solver beside it.
/// </summary>
public interface ISubMeshGrain : IGrainWithStringKey, ISubMesh
{
    /// <summary>Rebuilds a point's model, and becomes one of its parts until the next call of this method.</summary>
    Task Bind(long revision, long point, int part, int parts);

    /// <summary>Stops the work on the bound point.</summary>
    [AlwaysInterleave]
    Task Cancel();

    /// <summary>Hands whole meshes over by reference, for a batch: a grain call costs more than a small Lanczos step.</summary>
    Task<SubMeshLoan> Lend();
}

/// <summary>A reference that is neither copied nor serialised, and so is good only on the silo that made it.</summary>
[GenerateSerializer, Immutable]
public sealed class SubMeshLoan(ISubMeshProvider subMeshes)
{
    [NonSerialized]
    private readonly ISubMeshProvider? _subMeshes = subMeshes;

    public ISubMeshProvider SubMeshes =>
        _subMeshes ?? throw new InvalidOperationException("A sub-mesh cannot be lent to another silo.");
}
