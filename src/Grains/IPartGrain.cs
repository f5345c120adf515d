using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains;

/// <summary>A sub-mesh grain as the solvers call it: all their requests go through one method.</summary>
internal interface IPartGrain : ISubMeshGrain
{
    /// <summary>Answers one request of the solver. The message and the answer travel in pieces, like all long arrays.</summary>
    /// <param name="kind">The name of the request's type.</param>
    Task<double[]> Serve(string kind, double[] lastPiece);
}
