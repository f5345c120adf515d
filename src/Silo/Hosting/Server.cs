using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using PlateSweep.Grains;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Hosting;
using PlateSweep.Silo.Runs;
using PlateSweep.Silo.Web.Access;
using PlateSweep.Storage;

namespace PlateSweep.Silo;

/// <summary>A silo with a web site, as a member of a database's cluster or alone on a folder.</summary>
public static class Server
{
    /// <summary>Below the 30 s that Kubernetes gives a pod.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(20);

    /// <summary>Serves until Ctrl-C or SIGTERM, and then hands its work back.</summary>
    public static Task Run(Settings settings, Action<string> say) => Serve(settings, say, job: null);

    /// <summary>Serves for as long as a job takes, which is given the web addresses. Signals are left to the caller.</summary>
    public static Task RunDuring(Settings settings, Action<string> say, Func<IReadOnlyList<string>, Task> job) =>
        Serve(settings, say, job);

    private static async Task Serve(Settings settings, Action<string> say, Func<IReadOnlyList<string>, Task>? job)
    {
        using var claims = new PortClaims();
        var (address, workers, tls) = (settings.Store, settings.Workers, MutualTls.Read(settings));
        var endpoints = SiloEndpoints.Claim(settings, claims);
        var builder = CreateBuilder(WebAddresses.Claim(settings, claims), settings.LogLevel);
        using var store = address.Open();
        using var folderLock = address.Folder is null
            ? null
            : ServerLock.TryTake(address.Folder) ?? throw new SettingException(
                $"Another silo serves '{address}'. Name another folder with --data, or make a cluster with --database.");
        var cluster = address.Folder is null ? store.ReadMembership().ClusterId : ClusterHosting.NewClusterId();
        Telemetry.ServerTelemetry.Add(builder, settings);
        builder.Services.AddSingleton(settings).AddSingleton<ISiloConnection, LocalConnection>().AddSingleton<StudyService>();
        builder.UseOrleans(silo =>
        {
            (address.Folder is null ? silo.JoinThrough(store) : silo.UseDevelopmentClustering(endpoints.Silo))
                .Configure<ClusterOptions>(ids => (ids.ServiceId, ids.ClusterId) = (ClusterHosting.ServiceId, cluster))
                .Configure<EndpointOptions>(endpoints.Apply)
                .AddPlateSweep(store, workers);
            if (tls is not null)
            {
                silo.UseTls(tls.Apply);
            }
        });
        if (tls is null && !IPAddress.IsLoopback(endpoints.Bound))
        {
            say("Without TLS, whoever reaches the silo or gateway port controls the cluster. See --tls-certificate.");
        }

        if (job is not null)
        {
            builder.Services.AddSingleton<IHostLifetime, CommandHost.OwnedLifetime>();
        }

        await using var site = builder.Build();
        site.Use(new Guard(settings.Token is { } secret ? new Token(secret) : null).Handle);
        WebSite.Map(site);
        Telemetry.ServerTelemetry.Map(site);
        if (await TryStart(site))
        {
            claims.Dispose();
            folderLock?.Announce(cluster, endpoints.Gateway);
            if (job is not null)
            {
                await Attend(site, job);
                return;
            }

            await site.Services.GetRequiredService<StudyService>().ResumeInterrupted();
            say($"Serving {address} at {string.Join(" and ", site.Urls)}: silo {endpoints.Silo}, gateway {endpoints.Gateway}, "
                + $"{workers.Workers} {(workers.Workers == 1 ? "worker" : "workers")}.");
            await site.WaitForShutdownAsync();
        }

        say("Stopped.");
    }

    // Empty, so that no file or variable of ASP.NET opens a port, and no folder is watched.
    private static WebApplicationBuilder CreateBuilder(string[] urls, LogLevel level)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(urls);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = StopPatience);
        builder.Logging
            .SetMinimumLevel(level)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(line => (line.SingleLine, line.TimestampFormat) = (true, "yyyy-MM-dd HH:mm:ss "));

        // At every start these warn of a check that is not yet due, and of the collector and reminder period that we chose.
        string[] noisy = ["Orleans.Runtime.Watchdog", "Orleans.Runtime.Silo", "Orleans.Hosting.ReminderOptionsValidator"];
        foreach (var source in noisy)
        {
            builder.Logging.AddFilter(source, level == LogLevel.Warning ? LogLevel.Error : level);
        }

        WebSite.AddServices(builder);
        return builder;
    }

    private static async Task Attend(WebApplication site, Func<IReadOnlyList<string>, Task> job)
    {
        try
        {
            await job([.. site.Urls]);
        }
        finally
        {
            await site.StopAsync();
        }
    }

    /// <returns>False if it was told to stop first.</returns>
    private static async Task<bool> TryStart(WebApplication site)
    {
        try
        {
            await site.StartAsync();
            return true;
        }
        catch (Exception) when (site.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await site.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return false;
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            // The silo has joined by now, and the others should not have to find it dead.
            await site.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw Setting.Urls.Refusal($"cannot be used: {fault.Message}");
        }
    }
}
