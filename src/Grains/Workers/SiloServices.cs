using Microsoft.Extensions.Options;
using Orleans.Configuration;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Resources;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.Workers;

/// <summary>What the solvers and sub-meshes of a silo share.</summary>
internal sealed record SiloServices(
    WorkerOptions Options,
    Cores Cores,
    MemoryBudget Memory,
    SiloDirectory Silos,
    SiloMetrics Metrics,
    TimeProvider Clock,
    IOptions<SiloMessagingOptions> Messaging)
{
    /// <summary>The most numbers in a message, at 9 bytes each. Orleans buffers each message whole, at both ends.</summary>
    public int PieceLength => Math.Min(1 << 16, Messaging.Value.MaxMessageBodySize / 16);

    /// <summary>Opens a part of a model in a cache, and counts whether its projectors were there.</summary>
    public ISubMesh Open(SubMeshCache cache, PlateModel model, int part, int parts, CancellationToken cancellation)
    {
        var hits = cache.Hits;
        var subMesh = cache.Open(model, part, parts, cancellation);
        Metrics.CountLookup(isHit: cache.Hits > hits);
        return subMesh;
    }
}
