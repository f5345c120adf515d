using PlateSweep.Storage;

namespace PlateSweep.Grains;

/// <summary>Faults that pass: the cluster or the database was not there. They are waited out, and never become rows.</summary>
internal static class Outage
{
    public static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(0.5);

    public static bool Explains(Exception fault) =>
        fault is OrleansException or TimeoutException
        || Store.IsOutage(fault)
        || (fault.InnerException is { } cause && Explains(cause));

    /// <summary>Tries at least once, and goes on trying through an outage until cancelled.</summary>
    public static void Retry(Action action, TimeProvider clock, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                action();
                return;
            }
            catch (Exception fault) when (Explains(fault) && !cancellation.IsCancellationRequested)
            {
                var pause = Task.Delay(RetryPeriod, clock, cancellation);
                pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            }
        }
    }
}
