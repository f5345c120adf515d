using System.CommandLine;
using System.Diagnostics;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>
/// Times the steered sweep on one silo and then on two, from when the client leaves to the last row. It compares the medians
/// of three sweeps.
/// </summary>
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
        var one = await Rate(cluster, silos: 1);
        var two = await Rate(cluster, silos: 2);
        Console.WriteLine($"Two silos are {two / one:0.00} times as fast as one.");
    }

    private static async Task<double> Rate(ProcessCluster cluster, int silos)
    {
        await cluster.Grow(silos);

        // The first sweep is not measured, since every silo compiles its code during it.
        await Sweep(cluster);
        double[] rates = [await Sweep(cluster), await Sweep(cluster), await Sweep(cluster)];
        Console.WriteLine($"{silos} of them: {string.Join(", ", rates.Select(rate => $"{rate:0}"))} points a second");
        return rates.Order().ElementAt(1);
    }

    private static async Task<double> Sweep(ProcessCluster cluster)
    {
        var revision = await cluster.Submit(StudyFiles.Load(StudyFiles.Steered));
        var start = cluster.TallyOf(revision);
        var clock = Stopwatch.StartNew();
        await ProcessCluster.Until(() => cluster.TallyOf(revision).IsComplete);
        return cluster.TallyOf(revision).Failed == 0
            ? (start.Points - start.Done) / clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException("Some points failed.");
    }
}
