using PlateSweep.Studies;

namespace PlateSweep.Grains;

/// <summary>How a silo solves points.</summary>
public sealed record WorkerOptions
{
    /// <summary>How many jobs run at once. By default there is one for each core.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>How many sub-meshes every mesh is split into. By default it is chosen for each model.</summary>
    public int? Parts { get; init; }

    /// <summary>The silo's memory. By default it is the garbage collector's figure, which heeds a container's limit.</summary>
    public long MemoryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Takes the place of the mechanics, so that the scheduling can be measured and tested by itself.</summary>
    internal Func<Study, long, CancellationToken, ResultRow>? StubSolver { get; init; }

    /// <summary>What models may take together. The rest is for the runtime, garbage, and errors of the estimates.</summary>
    internal long ModelBytes => MemoryBytes / 5 * 4;

    /// <summary>What each worker may spend on the projectors of meshes other than the one in hand.</summary>
    internal long CacheBytes => MemoryBytes / 8 / Workers;
}
