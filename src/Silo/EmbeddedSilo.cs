using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using PlateSweep.Grains;
using PlateSweep.Silo.Clustering;
using PlateSweep.Storage;

namespace PlateSweep.Silo;

/// <summary>One silo inside the caller's process. It has no reminders, which would wake other callers' studies.</summary>
public sealed class EmbeddedSilo : IAsyncDisposable
{
    private readonly IHost _host;

    private EmbeddedSilo(IHost host) => _host = host;

    public IGrainFactory Grains => _host.Services.GetRequiredService<IGrainFactory>();

    public StudyLibrary Studies => _host.Services.GetRequiredService<StudyLibrary>();

    public static async Task<EmbeddedSilo> StartAsync(Store store, WorkerOptions options)
    {
        var builder = CommandHost.CreateBuilder();
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(gatewayPort: 0, serviceId: ClusterHosting.ServiceId, clusterId: ClusterHosting.NewClusterId())
            // Orleans refuses port 0 in a silo's address, but lets the system pick the port that is really opened.
            .Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0))
            .AddPlateSweep(store, options));
        var host = builder.Build();
        await host.StartAsync();
        return new EmbeddedSilo(host);
    }

    public ValueTask DisposeAsync() => CommandHost.Stop(_host);
}
