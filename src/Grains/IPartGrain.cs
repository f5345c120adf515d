using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains;

/// <summary>A sub-mesh grain as the solvers call it.</summary>
/// <remarks>
/// A message can be lost between two silos that both live, so no call takes long and each can time out. A call that starts a job
/// answers with the first piece of the job's answer, or with null while the job still runs. Every call names its lease, so that a
/// late one cannot touch the next model.
/// </remarks>
internal interface IPartGrain : ISubMeshGrain
{
    /// <summary>Leases the grain for one model, and ends any earlier lease. A solver numbers its leases upward from 1.</summary>
    Task Begin(long lease);

    /// <summary>Keeps a lease from ending by itself.</summary>
    Task Renew(long lease);

    /// <summary>Stops a lease's job and frees its memory. The projectors stay for as long as nothing else needs theirs.</summary>
    Task End(long lease);

    /// <summary>Starts the job of waiting until this silo has the memory for its parts of the model.</summary>
    Task<Piece?> Reserve(long lease, long revision, int[] parts, long bytes);

    /// <summary>Starts the job of becoming one of the model's parts.</summary>
    Task<Piece?> Bind(long lease, PartOfModel part, ModelLoan model);

    /// <summary>Takes a piece of the next request, other than its last.</summary>
    Task Stage(long lease, Piece piece);

    /// <summary>Starts the job of answering one request of the solver.</summary>
    /// <param name="kind">The name of the request's type.</param>
    Task<Piece?> Serve(long lease, string kind, Piece last);

    /// <summary>The piece of the latest job's answer that starts at an offset, or null while the job still runs.</summary>
    Task<Piece?> Fetch(long lease, int offset);
}

/// <summary>As much of an array as fits one message. It is marked immutable, or Orleans would copy it at each end.</summary>
/// <param name="WholeLength">That of the array that it is from.</param>
[GenerateSerializer, Immutable]
internal sealed record Piece(double[] Values, int WholeLength)
{
    public static Piece Of(double[] whole, int offset, int mostLength)
    {
        var length = Math.Min(mostLength, whole.Length - offset);
        return new Piece(length == whole.Length ? whole : whole[offset..(offset + length)], whole.Length);
    }
}
