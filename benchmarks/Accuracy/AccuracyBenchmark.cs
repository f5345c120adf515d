using System.Collections.Concurrent;
using System.CommandLine;
using PlateSweep.Benchmarks.Accuracy.Cases;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>How often a tolerance is truly met. Fit the solver to seeds below 1000, never to the default ones.</summary>
internal static class AccuracyBenchmark
{
    public static Command Command()
    {
        string[] names = [.. Family.All.Select(family => family.Name)];
        var families = new Option<string[]>("--families") { DefaultValueFactory = _ => names };
        families.AllowMultipleArgumentsPerToken = true;
        families.AcceptOnlyFromAmong(names);
        var firstSeed = new Option<int>("--first-seed") { DefaultValueFactory = _ => 2000 };
        var count = new Option<int?>("--count") { Description = "Cases of each family. [default: the family's own]" };
        var tolerance = new Option<double>("--tolerance") { DefaultValueFactory = _ => 0.005 };
        var folder = new Option<string?>("--references") { Description = "A folder that keeps solved references between runs." };
        var workers = new Option<int>("--workers") { Description = "Cases solved at once.", DefaultValueFactory = _ => 1 };
        var verbose = new Option<bool>("--verbose") { Description = "A line for every case, not only those that miss or warn." };
        var print = new Option<bool>("--print") { Description = "Only write each study and its expected values." };
        var command = new Command("accuracy", "The true errors of seeded studies that are solved to a tolerance.")
        {
            families, firstSeed, count, tolerance, folder, workers, verbose, print,
        };
        command.SetAction(given =>
        {
            var references = new References(given.GetValue(folder));
            var cases = from family in given.GetRequiredValue(families).Select(Family.Named)
                        from seed in Enumerable.Range(given.GetValue(firstSeed), given.GetValue(count) ?? family.Count)
                        select new Seeded(family, seed, references);
            if (given.GetValue(print))
            {
                Print(cases, given.GetValue(tolerance));
            }
            else
            {
                Judge([.. cases], given.GetValue(tolerance), given.GetValue(workers), given.GetValue(verbose));
            }
        });
        return command;
    }

    private static void Judge(Seeded[] cases, double tolerance, int workers, bool isVerbose)
    {
        var outcomes = new (string Family, Outcome Outcome)[cases.Length];
        var oneAtATime = Partitioner.Create(cases.Index(), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, new ParallelOptions { MaxDegreeOfParallelism = workers }, each =>
        {
            var outcome = Outcome.Of(each.Item.Make(), tolerance);
            outcomes[each.Index] = (each.Item.Family.Name, outcome);
            if (isVerbose || !outcome.IsFaultless)
            {
                Console.WriteLine($"{each.Item} {outcome}");
            }
        });
        Scoreboard.Print(outcomes);
    }

    private static void Print(IEnumerable<Seeded> cases, double tolerance)
    {
        foreach (var seeded in cases)
        {
            var made = seeded.Make();
            Console.WriteLine($"# {seeded} ({made.Description})");
            foreach (var (column, value) in made.Expected)
            {
                Console.WriteLine($"# expect {column} = {value:G7}");
            }

            foreach (var (name, text) in made.Files)
            {
                var path = Path.Combine(Directory.CreateTempSubdirectory("platesweep-case-").FullName, name);
                File.WriteAllText(path, text);
                Console.WriteLine($"# Save this study beside {path}");
            }

            Console.WriteLine(made.StudyAt(tolerance));
            Console.WriteLine();
        }
    }

    private sealed record Seeded(Family Family, int Seed, References References)
    {
        public AccuracyCase Make() => Family.Case(Seed, References);

        public override string ToString() => $"{Family.Name} {Seed}";
    }
}
