using System.CommandLine;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>How often a tolerance is truly met, over random plates. The estimate's weights were fitted to other seeds.</summary>
internal static class AccuracyBenchmark
{
    private const int FirstSeed = 2000;
    private const int Plates = 200;

    private static readonly double[] Tolerances = [0.005, 0.002];

    public static Command Command()
    {
        var command = new Command("accuracy", "The true errors of 200 random plates that are solved to a tolerance.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var outcomes = new List<TrialOutcome>();
        foreach (var seed in Enumerable.Range(FirstSeed, Plates))
        {
            var plate = new RandomPlate(seed);
            var trial = new AccuracyTrial(plate);
            foreach (var tolerance in Tolerances)
            {
                var outcome = trial.Run(tolerance);
                outcomes.Add(outcome);
                if (outcome.Error > tolerance || !outcome.IsClaimed)
                {
                    var (order, estimate, shortfall) = outcome.Convergence;
                    Console.WriteLine(
                        $"Seed {seed} ({plate.Description}) at {tolerance}: order {order}, " +
                        $"error {outcome.Error:G2}, estimate {estimate:G2}. {shortfall}");
                }
            }
        }

        Console.WriteLine();
        Console.WriteLine(
            "| Tolerance | Within it | Said to be unmet | Worst of the others | Median error | Median order " +
            "| Reference is finer by |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var tolerance in Tolerances)
        {
            PrintRow(tolerance, outcomes.FindAll(outcome => outcome.Tolerance == tolerance));
        }
    }

    private static void PrintRow(double tolerance, List<TrialOutcome> outcomes)
    {
        var within = outcomes.Count(outcome => outcome.ErrorShare <= 1);
        var unmet = outcomes.Count(outcome => !outcome.IsClaimed);
        var worst = outcomes.Where(outcome => outcome.IsClaimed).Max(outcome => outcome.ErrorShare);
        var error = Median(outcomes.Select(outcome => outcome.ErrorShare));
        var order = Median(outcomes.Select(outcome => (double)outcome.Convergence.Order));
        var fineness = Median(outcomes.Select(outcome => outcome.Fineness));
        Console.WriteLine(
            $"| {tolerance} | {within} of {Plates} | {unmet} | {worst:F2} × | {error:F2} × | {order} | {fineness:F0} × |");
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Plates / 2);
}
