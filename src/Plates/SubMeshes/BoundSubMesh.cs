namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A sub-mesh for as long as it is bound to one model. After that every request throws, as it would answer for another.
/// </summary>
internal sealed class BoundSubMesh(SubMesh subMesh) : ISubMeshEndpoint
{
    private readonly long _binding = subMesh.Bindings;

    public ValueTask<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request)
    {
        if (subMesh.Bindings != _binding)
        {
            throw new InvalidOperationException(
                "This solution is gone: its provider has solved another model on the same mesh since. "
                + "Read what you need before the next solve, or give each model a provider of its own.");
        }

        return new ValueTask<TAnswer>(request.Answer(subMesh));
    }
}
