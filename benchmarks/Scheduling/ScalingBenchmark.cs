using System.CommandLine;
using System.Diagnostics;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>The steered sweep on one silo and then on two, from when the client leaves to the last row.</summary>
internal static class ScalingBenchmark
{
    public static Command Command()
    {
        var database = ProcessCluster.DatabaseOption();
        var command = new Command("scaling", "Two one-worker silos against one.") { database };
        command.SetAction(given => Run(given.GetRequiredValue(database)));
        return command;
    }

    private static async Task Run(string database)
    {
        using var cluster = new ProcessCluster(database);
        double one = await Rate(cluster, silos: 1), two = await Rate(cluster, silos: 2);
        Console.WriteLine($"Two silos are {two / one:0.00} times as fast as one.");
    }

    private static async Task<double> Rate(ProcessCluster cluster, int silos)
    {
        await cluster.Grow(silos);

        // A tenth of the sweep first, so that every silo has compiled its code.
        var warming = await cluster.Submit(StudyFiles.Load(StudyFiles.Steered, ("step: 1}", "step: 10}")));
        await ProcessCluster.Until(() => cluster.TallyOf(warming).IsComplete);

        var revision = await cluster.Submit(StudyFiles.Load(StudyFiles.Steered));
        var (start, clock) = (cluster.TallyOf(revision), Stopwatch.StartNew());
        await ProcessCluster.Until(() => cluster.TallyOf(revision).IsComplete);
        var rate = (start.Points - start.Done) / clock.Elapsed.TotalSeconds;
        Console.WriteLine($"{silos} of them: {rate:0.0} points a second, {cluster.TallyOf(revision).Failed} failed");
        return rate;
    }
}
