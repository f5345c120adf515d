namespace PlateSweep.Grains;

/// <summary>How a silo solves points.</summary>
public sealed record WorkerOptions
{
    /// <summary>How many jobs run at once. By default one for each core.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>How many sub-meshes a mesh is split into. With one, the default, it stays on the solver's own silo.</summary>
    public int Parts { get; init; } = 1;

    /// <summary>The silo's memory. By default what the garbage collector reports, which heeds a container's limit.</summary>
    public long MemoryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>What the silo may spend on projectors that are not in use. By default an eighth of its memory.</summary>
    public long CacheBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8;
}
