using System.CommandLine;
using PlateSweep.Grains;
using PlateSweep.Plates.Analyses;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>Shows from what size a model gains by being split.</summary>
internal static class SplitBenchmark
{
    private const int Rounds = 3;

    public static Command Command()
    {
        var command = new Command("split", "One point on one core, against the same point split over all.");
        command.SetAction(_ => Run());
        return command;
    }

    private static async Task Run()
    {
        using var scratch = new Scratch();
        using var store = Store.OpenFolder(scratch.Path);
        Console.WriteLine("| Mesh size | Footprint, MB | Whole, s | Split, s | Gain |\n|---|---|---|---|---|");
        foreach (var size in new[] { 63.5, 32, 20, 10, 5 })
        {
            Study Point() => StudyFiles.OnePoint($"size: {size}", "order: 6");
            Task<double> Seconds(int parts) => TimedRun.Seconds(store, Point(), new WorkerOptions { Parts = parts });
            var bytes = Footprint.Of(new ModelBuilder(Point()).Build(0), new AnalysisRequest { BucklingModes = 1 }).Total;
            var whole = double.MaxValue;
            var split = double.MaxValue;
            for (var round = 0; round < Rounds; round++)
            {
                whole = Math.Min(whole, await Seconds(parts: 1));
                split = Math.Min(split, await Seconds(parts: Environment.ProcessorCount));
            }

            Console.WriteLine($"| {size} | {bytes / 1e6:0} | {whole:0.000} | {split:0.000} | {whole / split:0.00} |");
        }
    }
}
