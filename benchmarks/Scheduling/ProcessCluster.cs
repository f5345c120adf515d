using System.CommandLine;
using System.Diagnostics;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>One-worker silos as real processes on a PostgreSQL database, driven by the real command.</summary>
internal sealed class ProcessCluster(string database) : IDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    private readonly Store _store = Store.OpenDatabase(DatabaseUrl.Parse(database));

    public List<ProductProcess> Silos { get; } = [];

    public static Option<string> DatabaseOption() =>
        new("--database") { Description = "An empty PostgreSQL database.", Required = true };

    public static async Task Until(Func<bool> condition)
    {
        using var timeout = new CancellationTokenSource(TimeLimit);
        while (!condition())
        {
            await Task.Delay(50, timeout.Token);
        }
    }

    public void Launch() => Silos.Add(new ProductProcess("serve", "--database", database, "--workers", "1"));

    /// <summary>Starts silos until there are so many, and waits for them and for the dead to leave the membership.</summary>
    public Task Grow(int silos)
    {
        while (Silos.Count < silos)
        {
            Launch();
        }

        return Until(() => _store.ReadMembership().Gateways.Count == silos);
    }

    public void Kill(ProductProcess silo)
    {
        Silos.Remove(silo);
        silo.Dispose();
    }

    /// <summary>Starts a study and leaves it to the cluster.</summary>
    public async Task<long> Submit(Study study)
    {
        using var scratch = new Scratch();
        var file = Path.Combine(scratch.Path, $"{study.Name}.yaml");
        await File.WriteAllTextAsync(file, study.Source.Text);
        using var client = new ProductProcess("run", file, "--detach", "--database", database);
        await Until(() => client.HasExited);
        return _store.Revisions.Of(study.Name) is [var revision]
            ? revision.Id
            : throw new InvalidOperationException(client.LastError);
    }

    public Tally TallyOf(long revision) => _store.Revisions.TallyOf(revision);

    /// <summary>The longest time without a new row within a window, and when it ended, in seconds from now.</summary>
    public async Task<(double Pause, double End)> LongestPause(long revision, TimeSpan window)
    {
        var clock = Stopwatch.StartNew();
        var longest = (Pause: 0.0, End: 0.0);
        var lastRow = 0.0;
        while (clock.Elapsed < window)
        {
            var done = TallyOf(revision).Done;
            await Until(() => TallyOf(revision).Done > done);
            var now = clock.Elapsed.TotalSeconds;
            if (now - lastRow > longest.Pause)
            {
                longest = (now - lastRow, now);
            }

            lastRow = now;
        }

        return longest;
    }

    public void Dispose()
    {
        Silos.ForEach(silo => silo.Dispose());
        _store.Dispose();
    }
}
