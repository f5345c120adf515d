namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A piece of work for one sub-mesh. It runs where the sub-mesh lives, so a new one needs no change to any transport.
/// </summary>
/// <remarks>
/// A request and its answer may be copied to another machine field by field. So they hold only double, int, bool, enums,
/// matrices, arrays, and sealed records of those. Matrices "on the interface" have a row for each unknown of the nodes that the
/// part shares with others. Neither side changes what it is given, or keeps it beyond the next request.
/// </remarks>
internal abstract record PartRequest<TAnswer>
{
    public abstract TAnswer Answer(SubMesh subMesh);
}

/// <summary>A request that has no answer.</summary>
internal abstract record PartCommand : PartRequest<ValueTuple>
{
    public sealed override ValueTuple Answer(SubMesh subMesh)
    {
        Execute(subMesh);
        return default;
    }

    protected abstract void Execute(SubMesh subMesh);
}
