using Orleans.Concurrency;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.Interfaces;

/// <summary>
/// One part of the meshes that one solver works on. It keeps their projectors between layups, in memory only. Either it is
/// bound to a point and does the work itself, from any silo, or it lends its sub-meshes to the solver beside it.
/// </summary>
/// <remarks>
/// Long arrays travel in pieces. An argument's pieces are staged, all but the last, which goes with the call. An answer of a
/// whole piece's length is only the first piece, and the others are fetched.
/// </remarks>
public interface ISubMeshGrain : IGrainWithStringKey, ISubMesh
{
    /// <summary>Waits until this silo has the memory for its parts of a model, and keeps it until they are released.</summary>
    Task Reserve(long revision, int[] parts, long bytes);

    /// <summary>Becomes one of the parts of a model, until released.</summary>
    Task Bind(PartOfModel part, ModelLoan model);

    /// <summary>Stops the work in hand, and refuses more until released.</summary>
    [AlwaysInterleave]
    Task Cancel();

    /// <summary>Ends the point. The projectors stay for as long as nothing else needs their memory.</summary>
    Task Release();

    Task Stage(double[] piece);

    /// <summary>The whole length of the last answer that came in pieces.</summary>
    Task<int> MeasureAnswer();

    Task<double[]> Fetch(int offset);

    /// <summary>Hands whole meshes over by reference, for a batch: a grain call costs more than a small Lanczos step.</summary>
    Task<SubMeshLoan> Lend();
}

/// <summary>What another silo needs to rebuild a part of one of a point's models.</summary>
/// <param name="Cells">Of the whole mesh, as a check on the rebuilt one.</param>
/// <param name="Piece">The most numbers that one message may carry.</param>
/// <param name="Trace">The traceparent of the point's span, if it has one.</param>
[GenerateSerializer, Immutable]
public sealed record PartOfModel(
    long Revision, long Point, int Order, double? Stabilization, int Cells, int Part, int Parts, int Piece, string? Trace = null)
{
    /// <summary>How a tolerance has refined the point's mesh, as a flat message. Null if the study gives the mesh.</summary>
    [Id(0)]
    internal double[]? Recipe { get; init; }
}

/// <summary>A model by reference. On any other silo it arrives empty.</summary>
[GenerateSerializer, Immutable]
public sealed class ModelLoan(PlateModel model)
{
    [NonSerialized]
    private readonly PlateModel? _model = model;

    public PlateModel? Model => _model;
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
