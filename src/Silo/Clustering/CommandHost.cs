using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PlateSweep.Silo.Telemetry;

namespace PlateSweep.Silo.Clustering;

/// <summary>A host inside a command. It reads no configuration, logs nothing and leaves signals alone.</summary>
internal static class CommandHost
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(3);

    public static HostApplicationBuilder CreateBuilder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { DisableDefaults = true });
        builder.Services.AddSingleton<IHostLifetime, CallerOwnedLifetime>();
        builder.Services.AddSingleton(TimeProvider.System);
        CommandTelemetry.Add(builder);
        return builder;
    }

    public static async ValueTask Stop(IHost host)
    {
        using var timeout = new CancellationTokenSource(StopTimeout, host.Services.GetRequiredService<TimeProvider>());
        await host.StopAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
    }

    /// <summary>Replaces the console lifetime, which would stop the silo at Ctrl-C before its rows were stored.</summary>
    public sealed class CallerOwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
