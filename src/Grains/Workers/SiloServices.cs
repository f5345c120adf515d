using Microsoft.Extensions.Options;
using Orleans.Configuration;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Resources;

namespace PlateSweep.Grains.Workers;

/// <summary>What the solvers and sub-meshes of a silo share.</summary>
internal sealed record SiloServices(
    WorkerOptions Options, Cores Cores, MemoryBudget Memory, SiloDirectory Silos, SiloMetrics Metrics,
    TimeProvider Clock, IOptions<SiloMessagingOptions> Messaging)
{
    /// <summary>The most numbers in a message: few enough not to hold up the probes behind it. Each takes 9 bytes.</summary>
    public int Piece => Math.Min(1 << 19, Messaging.Value.MaxMessageBodySize / 16);
}
