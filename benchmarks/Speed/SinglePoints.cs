using System.Diagnostics;
using System.Text.Json;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>One design by the real command, from its start to its exit: a small one, and large ones on two cores.</summary>
internal static class SinglePoints
{
    private static readonly (string, string) FiveModes = ("modes: 1", "modes: 5");

    private static readonly (string, string) SteeredBothWays =
        ("[90±<T0|T1>]4s\"", "[±A]4s\"\n  angles: {A: '30 + T0 + T1 * x * y / 16129'}");

    public static void Small()
    {
        var runs = Enumerable.Range(0, 3).Select(_ => Run(StudyFiles.OnePoint("size: 63.5", "order: 6")));
        var median = runs.Select(run => run.Seconds).Order().ElementAt(1);
        Report.Row("From the command to its one row and exit", $"{median:F2} s", "2 s", median < 2);
    }

    public static void Large()
    {
        Large("", FiveModes);
        Large(", no twins", FiveModes, SteeredBothWays);
    }

    private static void Large(string variant, params (string Old, string New)[] edits)
    {
        var tenth = Run(StudyFiles.OnePoint("size: 9.5", "order: 6", edits));
        var whole = Run(StudyFiles.OnePoint("size: 2.95", "order: 6", edits));
        var growth = whole.SolvingSeconds / tenth.SolvingSeconds;
        Report.Row(
            $"{whole.Unknowns} unknowns, five buckling modes{variant}",
            $"{whole.Seconds:F1} s, {whole.PeakBytes / 1e9:F1} GB; solving takes {growth:F0} × that of {tenth.Unknowns}",
            "60 s, 6 GB, 30 ×",
            whole is { Seconds: < 60, PeakBytes: < 6e9 } && growth <= 30);
    }

    private static Measurement Run(Study study)
    {
        using var scratch = new Scratch();
        var file = Path.Combine(scratch.Path, "point.yaml");
        var rows = Path.Combine(scratch.Path, "rows.json");
        File.WriteAllText(file, study.Source.Text);
        var clock = Stopwatch.StartNew();
        using var run = new ProductProcess(
            "run", file, "--data", scratch.Path, "--workers", "2", "--format", "json", "--output", rows);
        var peakBytes = run.Wait();
        var seconds = clock.Elapsed.TotalSeconds;
        using var json = JsonDocument.Parse(File.ReadAllText(rows));
        var row = json.RootElement[0];
        var solvingSeconds = row.GetProperty("seconds").GetDouble();
        return new Measurement(seconds, solvingSeconds, peakBytes, row.GetProperty("unknowns").GetInt64());
    }

    private sealed record Measurement(double Seconds, double SolvingSeconds, double PeakBytes, long Unknowns);
}
