namespace PlateSweep.Benchmarks.Speed;

/// <summary>The table of the speed benchmark, printed as it is measured.</summary>
internal static class Report
{
    public static void Begin() => Console.WriteLine("| Workload | Measured | Target | Met |\n|---|---|---|---|");

    public static void Row(string workload, string measured, string target, bool isMet) =>
        Console.WriteLine($"| {workload} | {measured} | {target} | {(isMet ? "yes" : "NO")} |");

    public static void Row(string workload, string measured) => Console.WriteLine($"| {workload} | {measured} | | |");
}
