using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using PlateSweep.Grains;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Health;
using PlateSweep.Silo.Hosting;
using PlateSweep.Silo.Runs;
using PlateSweep.Silo.Telemetry;
using PlateSweep.Storage;

namespace PlateSweep.Silo;

/// <summary>A silo with a web site, as a member of a database's cluster or alone on a folder.</summary>
public static class Server
{
    /// <summary>The manual promises 20 s, which is below the 30 s that Kubernetes gives a pod to stop.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(15);

    /// <summary>Without the database a silo can neither store rows nor leave its cluster, so it waits less.</summary>
    private static readonly TimeSpan StopTimeoutInOutage = TimeSpan.FromSeconds(4);

    /// <summary>At every start these warn of a check that is not yet due, and of runtime settings that we chose.</summary>
    /// <remarks>Polly repeats, for each retry, what Orleans logs of a call that fails.</remarks>
    private static readonly string[] NoisyLoggers =
        ["Orleans.Runtime.Watchdog", "Orleans.Runtime.Silo", "Orleans.Hosting.ReminderOptionsValidator", "Polly"];

    /// <summary>Serves until Ctrl-C or SIGTERM, and then hands its work back.</summary>
    public static Task Run(Settings settings, Action<string> say) => Serve(settings, say, job: null);

    /// <summary>Serves for as long as a job takes, which is given the web addresses. Signals are left to the caller.</summary>
    public static Task RunDuring(Settings settings, Action<string> say, Func<IReadOnlyList<string>, Task> job) =>
        Serve(settings, say, job);

    private static async Task Serve(Settings settings, Action<string> say, Func<IReadOnlyList<string>, Task>? job)
    {
        using var claims = new PortClaims();
        var address = settings.Store;
        var workers = settings.Workers;
        var tls = MutualTls.Read(settings);
        var endpoints = SiloEndpoints.Claim(settings, claims);
        var builder = CreateBuilder(WebAddresses.Claim(settings, claims), settings.LogLevel);
        using var store = address.Open();
        using var folderLock = LockFolder(address);
        var clusterId = address.Folder is null ? await ClusterHosting.ClusterToJoin(store) : ClusterHosting.NewClusterId();

        ServerTelemetry.Add(builder, settings);
        builder.Services.AddSingleton(settings).AddSingleton<ISiloConnection, LocalConnection>().AddSingleton<StudyService>();
        builder.UseOrleans(silo =>
        {
            if (address.Folder is null)
            {
                silo.JoinThrough(store);
            }
            else
            {
                silo.UseDevelopmentClustering(endpoints.Silo);
            }

            silo.Configure<ClusterOptions>(options => ClusterHosting.Identify(options, clusterId))
                .Configure<EndpointOptions>(endpoints.Apply)
                .AddPlateSweep(store, workers);
            if (tls is not null)
            {
                silo.UseTls(tls.Apply);
            }

            SiloHealth.AddTo(silo);
        });
        if (tls is null && !IPAddress.IsLoopback(endpoints.Bound))
        {
            say("Without TLS, whoever reaches the silo or gateway port controls the cluster. See --tls-certificate.");
        }

        if (job is not null)
        {
            builder.Services.AddSingleton<IHostLifetime, CommandHost.CallerOwnedLifetime>();
        }

        var app = builder.Build();
        var health = app.Services.GetRequiredService<SiloHealth>();
        var overdue = StopDeadline(app);
        var serving = ServeUntilStopped();
        if (await Task.WhenAny(serving, overdue) == serving)
        {
            await serving;
        }
        else
        {
            say("The silo could not leave its cluster in time. The others will find that it is gone, and take its points.");
        }

        if (health.ExitReason is { } reason)
        {
            throw new SiloExitException(reason);
        }

        if (job is null)
        {
            say("Stopped.");
        }

        async Task ServeUntilStopped()
        {
            await using var owned = app;
            WebSite.Map(app, settings.Token);
            if (!await TryStart(app))
            {
                return;
            }

            claims.Dispose();
            folderLock?.Announce(clusterId, endpoints.Gateway);
            if (job is not null)
            {
                await RunJobAndStop(app, job);
                return;
            }

            await app.Services.GetRequiredService<StudyService>().ResumeInterrupted();
            var urls = string.Join(" and ", app.Urls);
            var workerCount = workers.Workers == 1 ? "1 worker" : $"{workers.Workers} workers";
            say($"Serving {address} at {urls}: silo {endpoints.Silo}, gateway {endpoints.Gateway}, {workerCount}.");
            await app.WaitForShutdownAsync();
        }
    }

    /// <summary>Completes when a stop has taken too long. Orleans retries its writes for minutes, and heeds no timeout.</summary>
    private static async Task StopDeadline(WebApplication app)
    {
        var database = app.Services.GetRequiredService<DatabaseWatch>();
        var clock = app.Services.GetRequiredService<TimeProvider>();
        var stopping = app.Lifetime.ApplicationStopping;
        await Task.Delay(Timeout.Infinite, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Delay(database.Trouble is null ? StopTimeout : StopTimeoutInOutage, clock);
    }

    /// <returns>Null for a database, which any number of silos may serve.</returns>
    private static ServerLock? LockFolder(StoreAddress address)
    {
        if (address.Folder is not { } folder)
        {
            return null;
        }

        return ServerLock.TryTake(folder) ?? throw new SettingException(
            $"Another silo serves '{address}'. Name another folder with --data, or make a cluster with --database.");
    }

    // The builder starts empty, so that no file or variable of ASP.NET can open a port, and no folder is watched for changes.
    private static WebApplicationBuilder CreateBuilder(string[] urls, LogLevel level)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(urls);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = StopTimeout);
        builder.Logging
            .SetMinimumLevel(level)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(format =>
            {
                format.SingleLine = true;
                format.TimestampFormat = "yyyy-MM-dd HH:mm:ss ";
            });
        foreach (var logger in NoisyLoggers)
        {
            builder.Logging.AddFilter(logger, level == LogLevel.Warning ? LogLevel.Error : level);
        }

        OutageLogFilter.AddTo(builder.Services);
        WebSite.AddServices(builder);
        return builder;
    }

    private static async Task RunJobAndStop(WebApplication app, Func<IReadOnlyList<string>, Task> job)
    {
        try
        {
            await job([.. app.Urls]);
        }
        finally
        {
            await app.StopAsync();
        }
    }

    /// <returns>False if it was told to stop first.</returns>
    private static async Task<bool> TryStart(WebApplication app)
    {
        try
        {
            await app.StartAsync();
            return true;
        }
        catch (Exception) when (app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await app.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return false;
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            // The silo has joined its cluster by now. It leaves properly, so that the others need not detect its death.
            await app.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw Setting.Urls.Refusal($"cannot be used: {fault.Message}");
        }
    }
}
