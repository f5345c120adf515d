using System.CommandLine;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>Kills silos under a running study, with no client attached, and times the pause in its rows.</summary>
internal static class ResumeBenchmark
{
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(15);

    public static Command Command()
    {
        var database = ProcessCluster.DatabaseOption();
        var command = new Command("resume", "How soon work goes on after silos are killed.") { database };
        command.SetAction(given => Run(given.GetRequiredValue(database)));
        return command;
    }

    private static async Task Run(string database)
    {
        using var cluster = new ProcessCluster(database);

        // The first silo is alone when the study starts, so it holds the study grain.
        await cluster.Grow(1);
        var revision = await cluster.Submit(StudyFiles.Load(StudyFiles.Steered, ("step: 1}", "count: 10000}")));
        await cluster.Grow(3);
        await cluster.LongestPause(revision, Window / 2);
        async Task Report(string cause)
        {
            var (pause, end) = await cluster.LongestPause(revision, Window);
            Console.WriteLine($"{cause}: no row for {pause:0.0} s, until {end:0.0} s after the kill");
        }

        cluster.Kill(cluster.Silos[^1]);
        await Report("A silo without the study grain");
        cluster.Kill(cluster.Silos[0]);
        await Report("The silo with the study grain");

        await cluster.Grow(2);
        await cluster.LongestPause(revision, Window / 3);
        cluster.Silos.ToList().ForEach(cluster.Kill);
        cluster.Launch();
        cluster.Launch();
        await Report("All silos, and two new ones started");
    }
}
