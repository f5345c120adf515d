using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using PlateSweep.Grains;
using PlateSweep.Storage;

namespace PlateSweep.Silo;

/// <summary>One silo inside the caller's process. It reads no configuration, logs nothing and leaves signals alone.</summary>
public sealed class EmbeddedSilo : IAsyncDisposable
{
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(3);

    private readonly IHost _host;

    private EmbeddedSilo(IHost host) => _host = host;

    public IGrainFactory Grains => _host.Services.GetRequiredService<IGrainFactory>();

    public StudyLibrary Studies => _host.Services.GetRequiredService<StudyLibrary>();

    public static async Task<EmbeddedSilo> StartAsync(Store store, WorkerOptions options)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { DisableDefaults = true });
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        builder.UseOrleans(silo => silo
            // The service id is part of every stored grain's key. The cluster id is new, so no other silo can join by accident.
            .UseLocalhostClustering(gatewayPort: 0, serviceId: "platesweep", clusterId: $"embedded-{Guid.NewGuid():N}")
            // Orleans refuses port 0 in a silo's address, but lets the system pick the port that is really opened.
            .Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0))
            .UseAdoNetReminderService((AdoNetReminderTableOptions reminders) =>
                (reminders.Invariant, reminders.DataSource) = (store.Invariant, store.DataSource))
            .AddPlateSweep(store, options));
        var host = builder.Build();
        await host.StartAsync();
        return new EmbeddedSilo(host);
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(StopPatience);
        await _host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _host.Dispose();
    }

    /// <summary>Replaces the console lifetime, which would stop the silo at Ctrl-C before its rows were stored.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
