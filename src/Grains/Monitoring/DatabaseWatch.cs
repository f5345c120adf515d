using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PlateSweep.Storage;

namespace PlateSweep.Grains.Monitoring;

/// <summary>Asks once a second whether the database takes writes, and reports an outage in metrics and in the log.</summary>
internal sealed partial class DatabaseWatch(Store store, SiloMetrics metrics, TimeProvider clock, ILogger<DatabaseWatch> log)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private volatile Finding? _outage;
    private long _lastAsked = clock.GetTimestamp();
    private long _lastWritable = clock.GetTimestamp();

    /// <summary>What is wrong with the database, for the user, or null if nothing is.</summary>
    public string? Trouble => _outage?.Description;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (store.IsShared)
        {
            try
            {
                await Task.Delay(Period, clock, stoppingToken);
                Record(await Task.Run(Ask, stoppingToken).WaitAsync(stoppingToken));
            }
            catch (OutOfMemoryException)
            {
                // It would stop the silo, where only the point that took the memory should fail.
            }
        }
    }

    private void Record(Finding? outage)
    {
        if (outage is null && _outage is not null)
        {
            LogRecovery(clock.GetElapsedTime(_lastWritable).TotalSeconds);
        }
        else if (outage is not null && outage.Kind != _outage?.Kind)
        {
            LogOutage(outage.Description, outage.Cause);
        }

        metrics.NoteDatabase(outage?.Kind, clock.GetElapsedTime(_lastAsked));
        _outage = outage;
        _lastAsked = clock.GetTimestamp();
        _lastWritable = outage is null ? _lastAsked : _lastWritable;
    }

    /// <returns>Null if the database takes writes.</returns>
    private Finding? Ask()
    {
        try
        {
            return store.IsWritable()
                ? null
                : new Finding(DatabaseOutage.ReadOnly, "The database is read-only.", "It may be a replica, or in a failover.");
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return new Finding(DatabaseOutage.Unreachable, "The database does not answer.", fault.GetBaseException().Message);
        }
    }

    [LoggerMessage(20, LogLevel.Warning, "{Trouble} Studies wait for it. {Reason}")]
    private partial void LogOutage(string trouble, string reason);

    [LoggerMessage(21, LogLevel.Warning, "The database takes writes again, after {Seconds:0} s.")]
    private partial void LogRecovery(double seconds);

    private sealed record Finding(DatabaseOutage Kind, string Description, string Cause);
}

/// <summary>Why the database takes no writes.</summary>
internal enum DatabaseOutage
{
    Unreachable,
    ReadOnly,
}
