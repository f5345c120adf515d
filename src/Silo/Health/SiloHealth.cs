using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;

namespace PlateSweep.Silo.Health;

/// <summary>Calls every silo of the cluster, this one too, and mends or ends this one if a living silo does not answer.</summary>
internal sealed partial class SiloHealth(
    ILocalSiloDetails local,
    ISiloStatusOracle status,
    IMembershipTable members,
    SiloDirectory directory,
    SiloConnections connections,
    SiloMetrics metrics,
    IHostApplicationLifetime lifetime,
    TimeProvider clock,
    ILogger<SiloHealth> log) : BackgroundService
{
    /// <summary>Even a silo of the first release, which writes a heartbeat only every 2 s, writes one in each period.</summary>
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(3);

    /// <summary>A silo whose own checks have stopped for so long has no threads left, or has lost its timers.</summary>
    private static readonly TimeSpan Overdue = TimeSpan.FromSeconds(30);

    private readonly LinkHistory _links = new(local.SiloAddress);
    private long _lastCheck = clock.GetTimestamp();
    private volatile string? _brokenLinks;

    /// <summary>Why the silo ends itself, if it does.</summary>
    public string? ExitReason { get; private set; }

    /// <summary>Why the silo cannot work, or null if it can.</summary>
    /// <remarks>The database has no part in it. Silos wait out an outage, and restarting them would not end it.</remarks>
    public string? Trouble
    {
        get
        {
            if (status.CurrentStatus != SiloStatus.Active || lifetime.ApplicationStopping.IsCancellationRequested)
            {
                return "stopping";
            }

            return clock.GetElapsedTime(_lastCheck) > Overdue ? "its own checks have stopped" : _brokenLinks;
        }
    }

    /// <summary>Call it after TLS is set up.</summary>
    public static void AddTo(ISiloBuilder silo)
    {
        var connections = new SiloConnections();
        silo.Services
            .AddSingleton(connections)
            .AddSingleton<SiloHealth>()
            .AddHostedService(services => services.GetRequiredService<SiloHealth>());
        silo.Configure<SiloConnectionOptions>(options =>
        {
            options.ConfigureSiloInboundConnection(connections.Track);
            options.ConfigureSiloOutboundConnection(connections.Track);
        });
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (ExitReason is null)
        {
            _lastCheck = clock.GetTimestamp();
            try
            {
                await Check(stoppingToken);
            }
            catch (OutOfMemoryException)
            {
                // A model has taken the memory for a moment, and gives it back when its point fails.
            }
        }

        lifetime.StopApplication();
    }

    private async Task Check(CancellationToken stopping)
    {
        SiloAddress[] silos = lifetime.ApplicationStarted.IsCancellationRequested ? [.. directory.Silos()] : [];
        var pings = silos.ToDictionary(silo => silo, Ping);
        await Task.Delay(Period, clock, stopping);
        var silent = silos.Where(silo => !pings[silo].IsCompletedSuccessfully).ToList();
        var remedy = _links.Record(await HeartbeatsOf(silent, stopping));
        var broken = _links.Broken;
        var names = string.Join(", ", broken.Select(silo => silo.Endpoint));
        metrics.BrokenLinks = broken.Count;
        _brokenLinks = broken.Count == 0 ? null : $"cannot reach the living silo {names}";
        if (remedy == Remedy.Reconnect)
        {
            LogReconnecting(names);
            connections.CloseAll();
        }
        else if (remedy == Remedy.Exit && !lifetime.ApplicationStopping.IsCancellationRequested)
        {
            ExitReason = $"This silo cannot reach the living silo {names}, and new connections did not help. It has left the "
                + "cluster. Check the network between them, and start it again.";
        }
    }

    private Task Ping(SiloAddress silo)
    {
        var ping = directory.Ping(silo);
        ping.Ignore();
        return ping;
    }

    /// <returns>None if the database does not answer.</returns>
    private async Task<Dictionary<SiloAddress, DateTime>> HeartbeatsOf(List<SiloAddress> silos, CancellationToken stopping)
    {
        if (silos.Count == 0)
        {
            return [];
        }

        var reading = members.ReadAllAsync(stopping).WaitAsync(Period, clock, stopping);
        await ((Task)reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var entries = reading.IsCompletedSuccessfully ? reading.Result.Members.Select(member => member.Item1) : [];
        return entries
            .Where(entry => entry.Status == SiloStatus.Active && silos.Contains(entry.SiloAddress))
            .ToDictionary(entry => entry.SiloAddress, entry => entry.IAmAliveTime);
    }

    [LoggerMessage(30, LogLevel.Warning, "The silo {Silo} lives, but does not answer this one. Connecting again.")]
    private partial void LogReconnecting(string silo);
}
