namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>The table of outcomes, by family and in all.</summary>
internal static class Scoreboard
{
    public static void Print(IReadOnlyList<(string Family, Outcome Outcome)> outcomes)
    {
        Console.WriteLine();
        Console.WriteLine(
            "| Family | Rows | No reference | Failed | Within the tolerance | Past 3 ×, unwarned | Warned without cause " +
            "| Worst unwarned | Median error | Median unknowns | Seconds |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|");
        foreach (var family in outcomes.GroupBy(each => each.Family, each => each.Outcome))
        {
            PrintRow(family.Key, [.. family]);
        }

        PrintRow("all", [.. outcomes.Select(each => each.Outcome)]);
    }

    private static void PrintRow(string family, List<Outcome> all)
    {
        var solved = all.FindAll(outcome => !outcome.Row.Failed);
        var judged = solved.FindAll(outcome => outcome.HasReference);
        var unwarned = judged.Where(outcome => !outcome.Warns).Select(outcome => outcome.ErrorInTolerances).ToList();
        object[] cells =
        [
            family,
            all.Count,
            solved.Count - judged.Count,
            all.Count - solved.Count,
            judged.Count(outcome => outcome.IsWithin),
            unwarned.Count(error => error > 3),
            judged.Count(outcome => outcome.IsWithin && outcome.Warns),
            $"{unwarned.DefaultIfEmpty(double.NaN).Max():F2} ×",
            $"{Median(judged.Select(outcome => outcome.ErrorInTolerances)):F3} ×",
            Median(solved.Select(outcome => outcome.Row["unknowns"])),
            $"{all.Sum(outcome => outcome.Row["seconds"]):F1}",
        ];
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted.Count == 0 ? double.NaN : sorted[sorted.Count / 2];
    }
}
