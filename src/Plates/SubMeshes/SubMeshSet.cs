using PlateSweep.Plates.Compatibility;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A model's sub-meshes. A request goes to all of them before any answer is awaited, so remote ones work at the same time.
/// Answers come in the order of the parts, so sums over them do not depend on who was quickest.
/// </summary>
internal sealed class SubMeshSet(IReadOnlyList<ISubMesh> subMeshes)
{
    private readonly ISubMeshEndpoint[] _parts =
        [.. subMeshes.Select(subMesh => subMesh as ISubMeshEndpoint ?? new ForeignSubMesh(subMesh))];

    public int Count => _parts.Length;

    /// <summary>Whether all of them take any request. A sub-mesh of a user's own knows only those of the first release.</summary>
    public bool TakeAnyRequest { get; } = subMeshes.All(subMesh => subMesh is ISubMeshEndpoint);

    public TAnswer SendTo<TAnswer>(int part, PartRequest<TAnswer> request)
    {
        var answer = _parts[part].Send(request);
        return answer.IsCompletedSuccessfully ? answer.Result : answer.AsTask().GetAwaiter().GetResult();
    }

    public TAnswer[] SendToAll<TAnswer>(PartRequest<TAnswer> request) => SendToEach(_ => request);

    /// <param name="requestOf">The request for the part of a number.</param>
    public TAnswer[] SendToEach<TAnswer>(Func<int, PartRequest<TAnswer>> requestOf)
    {
        if (Count == 1)
        {
            return [SendTo(0, requestOf(0))];
        }

        var answers = _parts.Select((subMesh, part) => subMesh.Send(requestOf(part)).AsTask());
        return Task.WhenAll(answers).GetAwaiter().GetResult();
    }
}
