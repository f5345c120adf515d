using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>
/// The two ends of a request to a sub-mesh on another grain. Between them it is the name of its type and a flat array.
/// </summary>
internal static class RemoteRequests
{
    private static readonly ConcurrentDictionary<string, Server> Servers = new();

    /// <param name="exchange">Carries the kind and the message to <see cref="Serve"/>, and brings back its answer.</param>
    public static async Task<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request, Func<string, double[], Task<double[]>> exchange)
    {
        var reply = await exchange(request.GetType().ToString(), FlatMessage.Write(request));
        return FlatMessage.Read<Reply<TAnswer>>(reply).Answer;
    }

    public static ValueTask<double[]> Serve(ISubMeshEndpoint subMesh, string kind, double[] message) =>
        Servers.GetOrAdd(kind, CreateServer).Serve(subMesh, message);

    private static Server CreateServer(string kind)
    {
        var requestType = typeof(PartRequest<>).Assembly.GetType(kind);
        var answerType = requestType?.GetMethod(nameof(PartRequest<>.Answer))?.ReturnType;
        if (requestType is null || answerType is null)
        {
            throw new NotSupportedException($"This silo knows no request {kind}. Run one version of PlateSweep on all silos.");
        }

        // A server has no fields, so it needs no constructor. Its type is what joins the request to its answer.
        return (Server)RuntimeHelpers.GetUninitializedObject(typeof(Server<,>).MakeGenericType(requestType, answerType));
    }

    /// <summary>An answer may be null, and its reply never is.</summary>
    private sealed record Reply<TAnswer>(TAnswer Answer);

    private abstract class Server
    {
        public abstract ValueTask<double[]> Serve(ISubMeshEndpoint subMesh, double[] message);
    }

    private sealed class Server<TRequest, TAnswer> : Server
        where TRequest : PartRequest<TAnswer>
    {
        public override async ValueTask<double[]> Serve(ISubMeshEndpoint subMesh, double[] message)
        {
            var answer = await subMesh.Send(FlatMessage.Read<TRequest>(message));
            return FlatMessage.Write(new Reply<TAnswer>(answer));
        }
    }
}
