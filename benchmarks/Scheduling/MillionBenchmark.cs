using System.CommandLine;
using System.Diagnostics;
using PlateSweep.Storage;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>Runs the real command on a million cheap points, and watches its rows and its memory from outside.</summary>
internal static class MillionBenchmark
{
    private const long Step = 100_000;

    public static Command Command()
    {
        var command = new Command("million", "The start and the memory of a study of a million points.");
        command.SetAction(_ => Run());
        return command;
    }

    private static async Task Run()
    {
        using var scratch = new Scratch();
        using var store = Store.OpenFolder(scratch.Path);
        var clock = Stopwatch.StartNew();
        using var run = new ProductProcess("run", StudyFiles.Cheap, "--data", scratch.Path);
        long nextReport = 1;
        long peak = 0;
        var isLast = false;
        while (!isLast)
        {
            await Task.Delay(50);
            isLast = run.HasExited;
            peak = Math.Max(peak, run.ResidentBytes ?? 0);
            if (store.Revisions.Latest() is [{ Tally: var tally }] && tally.Done >= nextReport)
            {
                var seconds = clock.Elapsed.TotalSeconds;
                Console.WriteLine($"{seconds,6:0.0} s {tally.Done,8} rows, {tally.Failed} failed, at most {peak / 1e6:0} MB");
                nextReport = (tally.Done / Step + 1) * Step;
                peak = 0;
            }
        }

        Console.WriteLine(run.LastError);
    }
}
