using System.CommandLine;

namespace PlateSweep.Benchmarks.Chaos;

/// <summary>Breaks a real cluster at random under running studies, and reports how soon work went on.</summary>
internal static class ChaosBenchmark
{
    private const int FaultsPerRound = 5;

    /// <summary>What the manual promises.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(20);

    public static Command Command()
    {
        var seed = new Option<int>("--seed") { Description = "Chooses the faults.", DefaultValueFactory = _ => 1 };
        var faults = new Option<int>("--faults") { Description = "How many, in a row.", DefaultValueFactory = _ => 100 };
        var only = new Option<FaultKind[]>("--only") { Description = "The kinds to choose from. [default: all]" };
        var command = new Command("chaos", "Random kills, freezes and outages under running studies.") { seed, faults, only };
        command.SetAction(given => Run(given.GetValue(seed), given.GetValue(faults), given.GetValue(only)));
        return command;
    }

    private static async Task<int> Run(int seed, int faults, FaultKind[]? only)
    {
        var kinds = only is [_, ..] ? only : Enum.GetValues<FaultKind>();
        var random = new Random(seed);

        // Each takes about half a minute when nothing disturbs it.
        var whole = Workload.Whole(points: 20_000);
        var split = Workload.Split(points: 24);
        Workload[][] mixes = [[whole], [split], [whole, split]];
        using var run = new ChaosRun(random, Console.Out);
        try
        {
            for (var left = faults; left > 0; left -= FaultsPerRound)
            {
                await run.Round(mixes[random.Next(mixes.Length)], random.GetItems(kinds, Math.Min(left, FaultsPerRound)));
            }
        }
        finally
        {
            var log = Path.Combine(Path.GetTempPath(), $"platesweep-chaos-{seed}.log");
            await File.WriteAllTextAsync(log, run.Log);
            Console.WriteLine($"The logs of the silos are in {log}.");
        }

        Console.WriteLine("| Fault | Times | Median pause, s | Longest pause, s |\n|---|---|---|---|");
        foreach (var kind in run.Pauses.GroupBy(each => each.Kind, each => each.Pause.TotalSeconds).OrderBy(kind => kind.Key))
        {
            double[] seconds = [.. kind.Order()];
            Console.WriteLine($"| {kind.Key} | {seconds.Length} | {seconds[seconds.Length / 2]:0.0} | {seconds[^1]:0.0} |");
        }

        Console.WriteLine($"{run.Finished} studies ended with the right rows. {run.Outlasted} faults were outlasted by a study.");
        Console.WriteLine($"The longest stop on SIGTERM took {run.LongestStop.TotalSeconds:0.0} s.");
        var isInTime = run.Pauses.TrueForAll(each => each.Pause <= LongestPause) && run.LongestStop <= LongestStop;
        return isInTime ? 0 : 1;
    }
}
