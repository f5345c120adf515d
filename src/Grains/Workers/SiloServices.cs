using Microsoft.Extensions.Options;
using Orleans.Configuration;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Resources;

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
    /// <summary>The most numbers in a message, at 9 bytes each. More would hold up the probes behind it.</summary>
    public int PieceLength => Math.Min(1 << 19, Messaging.Value.MaxMessageBodySize / 16);
}
