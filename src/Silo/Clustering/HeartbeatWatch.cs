using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>
/// Finds out whether the listed silos write to this database. Those that were killed do not, nor do those that a copy has
/// inherited from its original. It looks only for a change, so no clocks need agree.
/// </summary>
internal static class HeartbeatWatch
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(50);

    /// <summary>No poll counts for more than this: what held it up may have held up the silos as well.</summary>
    private static readonly TimeSpan LongestPoll = TimeSpan.FromMilliseconds(500);

    /// <summary>Returns at the first heartbeat, when no silo is listed, or after the given time of silence.</summary>
    public static async Task<(SiloList Silos, bool IsAlive)> Listen(Func<SiloList> read, TimeSpan silence, TimeProvider clock)
    {
        var silos = read();
        var silent = TimeSpan.Zero;
        while (silos.Heartbeats.Count > 0 && silent < silence)
        {
            var earlier = silos;
            var startedAt = clock.GetTimestamp();
            await Task.Delay(PollPeriod, clock);
            silos = read();
            if (silos.ClusterId != earlier.ClusterId)
            {
                silent = TimeSpan.Zero;
            }
            else if (silos.HasAdvancedSince(earlier))
            {
                return (silos, true);
            }

            silent += TimeSpan.FromTicks(Math.Min(clock.GetElapsedTime(startedAt).Ticks, LongestPoll.Ticks));
        }

        return (silos, false);
    }
}
