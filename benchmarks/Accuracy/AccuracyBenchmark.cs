using System.CommandLine;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>How often a tolerance is truly met, over random plates. The estimate's weights were fitted to other seeds.</summary>
internal static class AccuracyBenchmark
{
    private const int FirstSeed = 2000, Plates = 200;

    private static readonly double[] Tolerances = [0.005, 0.002];

    public static Command Command()
    {
        var command = new Command("accuracy", "The true errors of 200 random plates that are solved to a tolerance.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var runs = new List<(double Tolerance, bool IsClaimed, double Share, int Order, double Fineness)>();
        foreach (var seed in Enumerable.Range(FirstSeed, Plates))
        {
            var plate = new RandomPlate(seed);
            var trial = new AccuracyTrial(plate);
            foreach (var tolerance in Tolerances)
            {
                var (ascent, error, fineness) = trial.Run(tolerance);
                runs.Add((tolerance, ascent.Shortfall is null, error / tolerance, ascent.Order, fineness));
                if (error > tolerance || ascent.Shortfall is not null)
                {
                    Console.WriteLine($"Seed {seed} ({plate.Description}) at {tolerance}: order {ascent.Order}, "
                        + $"error {error:G2}, estimate {ascent.ErrorEstimate:G2}. {ascent.Shortfall}");
                }
            }
        }

        Console.WriteLine();
        Console.WriteLine(
            "| Tolerance | Within it | Said to be unmet | Worst of the others | Median error | Median order | Reference is finer by |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var group in runs.GroupBy(run => run.Tolerance))
        {
            Console.WriteLine(
                $"| {group.Key} | {group.Count(run => run.Share <= 1)} of {Plates} | {group.Count(run => !run.IsClaimed)} "
                + $"| {group.Where(run => run.IsClaimed).Max(run => run.Share):F2} × | {Median(group.Select(run => run.Share)):F2} × "
                + $"| {Median(group.Select(run => (double)run.Order))} | {Median(group.Select(run => run.Fineness)):F0} × |");
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Plates / 2);
}
