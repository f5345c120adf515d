using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A part of a mesh, bound to one model. The analyses see a plate only as such parts, so they may be plain objects or live on
/// other machines. Pass it on as a provider gave it.
/// </summary>
public partial interface ISubMesh;

/// <summary>Splits models into sub-meshes.</summary>
public interface ISubMeshProvider
{
    /// <summary>The parts of the model's mesh in order, bound to this model until the next call.</summary>
    IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation);
}

/// <summary>A sub-mesh that takes any <see cref="PartRequest{TAnswer}"/>, one at a time.</summary>
internal partial interface ISubMeshEndpoint : ISubMesh
{
    ValueTask<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request);
}
