using System.Diagnostics;
using System.Text.Json;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>One design by the real command, from its start to its exit: a small one, and large ones on two cores.</summary>
internal static class SinglePoints
{
    private static readonly (string, string) FiveModes = ("modes: 1", "modes: 5");

    public static void Small()
    {
        var seconds = Enumerable.Range(0, 3).Select(_ => Run(StudyFiles.OnePoint("size: 63.5", "order: 6")).Seconds)
            .Order().ElementAt(1);
        Report.Row("From the command to its one row and exit", $"{seconds:F2} s", "2 s", seconds < 2);
    }

    public static void Large()
    {
        (string, string) bothWays = ("[90±<T0|T1>]4s\"", "[±A]4s\"\n  angles: {A: '30 + T0 + T1 * x * y / 16129'}");
        foreach (var (name, edits) in (ReadOnlySpan<(string, (string, string)[])>)[("", [FiveModes]),
            (", no twins", [FiveModes, bothWays])])
        {
            var (tenth, whole) = (Run(StudyFiles.OnePoint("size: 9.5", "order: 6", edits)), Run(
                StudyFiles.OnePoint("size: 2.95", "order: 6", edits)));
            Report.Row(
                $"{whole.Unknowns} unknowns, five buckling modes{name}",
                $"{whole.Seconds:F1} s, {whole.Bytes / 1e9:F1} GB; solving "
                    + $"takes {whole.Solving / tenth.Solving:F0} × that of {tenth.Unknowns}",
                "60 s, 6 GB, 30 ×",
                whole is { Seconds: < 60, Bytes: < 6e9 } && whole.Solving <= 30 * tenth.Solving);
        }
    }

    private static (double Seconds, double Solving, double Bytes, long Unknowns) Run(Study study)
    {
        using var scratch = new Scratch();
        string file = Path.Combine(scratch.Path, "point.yaml"), rows = Path.Combine(scratch.Path, "rows.json");
        File.WriteAllText(file, study.Source.Text);
        var clock = Stopwatch.StartNew();
        using var run = new ProductProcess(
            "run", file, "--data", scratch.Path, "--workers", "2", "--format", "json", "--output", rows);
        var (peak, seconds) = (run.Wait(), clock.Elapsed.TotalSeconds);
        using var json = JsonDocument.Parse(File.ReadAllText(rows));
        var row = json.RootElement[0];
        return (seconds, row.GetProperty("seconds").GetDouble(), peak, row.GetProperty("unknowns").GetInt64());
    }
}
