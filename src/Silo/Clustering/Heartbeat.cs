using Microsoft.Extensions.Hosting;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>Shows others that this silo writes to its database, and ends the silo once it has no place there.</summary>
/// <remarks>Orleans' own sign of life is too rare to wait for, and after an outage it stays away for up to a minute.</remarks>
internal sealed class Heartbeat(
    Store store, ILocalSiloDetails local, IClusterMembershipService membership, IFatalErrorHandler fatalErrors,
    IHostApplicationLifetime lifetime, TimeProvider clock) : ILifecycleParticipant<ISiloLifecycle>, IDisposable
{
    /// <summary>A command waits for one beat before it calls a silo.</summary>
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    /// <summary>A beat that hangs on a lost server must not hold up the next, which may find its successor.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly HeartbeatWriter _writer =
        store.OpenHeartbeat(local.ClusterId, local.SiloAddress.Endpoint, local.SiloAddress.Generation);

    private readonly CancellationTokenSource _stop = new();

    // Orleans lists the silo in the stage before this one, and it takes no work until a later one.
    public void Participate(ISiloLifecycle lifecycle) => lifecycle.Subscribe(
        nameof(Heartbeat), ServiceLifecycleStage.AfterRuntimeGrainServices + 1, Start, _ => _stop.CancelAsync());

    public void Dispose()
    {
        _stop.Cancel();
        _writer.Dispose();
    }

    private async Task Start(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await Beat(cancellation);
                break;
            }
            catch (Exception fault) when (Store.IsOutage(fault))
            {
                await Task.Delay(Period, clock, cancellation);
            }
        }

        Task.Run(KeepBeating, CancellationToken.None).Ignore();
    }

    private async Task KeepBeating()
    {
        while (true)
        {
            try
            {
                await Task.Delay(Period, clock, _stop.Token);

                // A beat that fails is made good by the next. The silo's watch of the database logs the outage.
                var beat = Beat(_stop.Token);
                beat.Ignore();
                await beat.WaitAsync(Patience, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (OutOfMemoryException)
            {
                // The beats must outlast a point that takes all the memory.
            }
        }
    }

    private async Task Beat(CancellationToken cancellation)
    {
        var belongs = await _writer.TryBeat(clock.GetUtcNow(), membership.CurrentSnapshot.Version.Value, cancellation);
        if (!belongs && !_stop.IsCancellationRequested && !lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await _stop.CancelAsync();
            fatalErrors.OnFatalException(this, "This silo has been declared dead, or its database has been restored.");
        }
    }
}
