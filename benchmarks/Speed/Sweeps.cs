using System.Diagnostics;
using System.Globalization;
using PlateSweep.Benchmarks.Scheduling;
using PlateSweep.Grains;
using PlateSweep.Plates;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>The steered sweep and its variations, against CalculiX's time for one design.</summary>
internal static class Sweeps
{
    /// <summary>Ncr at T0 = 0 and T1 = 75, from a converged finite-element model.</summary>
    private const double Converged = 67.3912;

    // Edits of the study: a tenth or a third of its points, and the variations.
    private static readonly (string, string) Tenth = ("step: 1}", "step: 10}");
    private static readonly (string, string) Third = ("step: 1}", "step: 3}");
    private static readonly (string, string) NewHoles = ("radius: 50.8", "radius: 45 + T0 / 10 + T1 / 1000");
    private static readonly (string, string) SteeredBothWays =
        ("[90±<T0|T1>]4s\"", "[±A]4s\"\n  angles: {A: 'T0 + T1 * x * y / 16129'}");

    public static async Task Run()
    {
        var (load, peer) = CalculixPanel.Solve();
        Report.Row("CalculiX, one design", $"{peer:F1} s, {load / Converged - 1:+0.00 %;−0.00 %} off");
        string Against(double seconds) => $"{seconds * 1e3:G3} ms a point, {peer / seconds:F0} × CalculiX";

        var (command, error) = WholeCommand();
        Report.Row(
            "Steered sweep, one worker, the whole command",
            $"{Against(command)}, {error:+0.00 %;−0.00 %} off",
            "1000 ×, 0.15 %",
            peer / command >= 1000 && Math.Abs(error) <= 0.0015);

        // Compile everything first. The rest is timed from the start of a study to its last row.
        await PerPoint(2, Third);
        var (plain, phases) = PlainLoop();
        var one = await Median(() => PerPoint(1));
        var two = await Median(() => PerPoint(2));
        Report.Row("Plain loop, no Orleans and no database", $"{Against(plain)}: {phases}");
        Report.Row("Through the grains", $"{Against(one)}, {one / plain - 1:+0 %;−0 %}", "+10 %", one <= 1.1 * plain);
        Report.Row("With two workers", $"{one / two:F2} × one", "1.8 ×", one / two >= 1.8);
        var withoutTwins = await PerPoint(1, Third, SteeredBothWays);
        Report.Row("Fibres steered both ways, so no cells are twins", Against(withoutTwins));

        var remeshed = await PerPoint(1, Third, NewHoles);
        Report.Row("A new hole at every point", Against(remeshed), "200 ×", peer / remeshed >= 200);
        var converged = await PerPoint(1, Third, ("mesh: {size: 63.5}", ""), ("order: 6", "tolerance: 0.002"));
        Report.Row(
            "`tolerance: 0.002` for mesh and order",
            $"{Against(converged)}, {converged / one:F1} × the cost",
            "4 × the cost",
            converged <= 4 * one);
        foreach (var formulation in (string[])["stabilized", "vc-stabilized", "self-stabilized", "vc-self-stabilized"])
        {
            var seconds = await PerPoint(1, Tenth, ("order: 6", $"order: 6, formulation: {formulation}"));
            Report.Row($"`{formulation}`", Against(seconds), "100 ×", peer / seconds >= 100);
        }
    }

    private static async Task<double> Median(Func<Task<double>> measure)
    {
        double[] runs = [await measure(), await measure(), await measure()];
        return runs.Order().ElementAt(1);
    }

    private static (double Seconds, double Error) WholeCommand()
    {
        using var scratch = new Scratch();
        var rows = Path.Combine(scratch.Path, "rows.csv");
        var clock = Stopwatch.StartNew();
        using (var run = new ProductProcess(
            "run", StudyFiles.Steered, "--data", scratch.Path, "--workers", "1", "--format", "csv", "--output", rows))
        {
            run.Wait();
        }

        var seconds = clock.Elapsed.TotalSeconds;
        var lines = File.ReadAllLines(rows);
        var design = lines.Select(line => line.Split(',')).Single(cells => cells[1..3] is ["0", "75"]);
        var load = double.Parse(design[^1], CultureInfo.InvariantCulture);
        return (seconds / (lines.Length - 1), load / Converged - 1);
    }

    private static (double Seconds, string Phases) PlainLoop()
    {
        var study = StudyFiles.Load(StudyFiles.Steered);
        var solver = new PointSolver(study);
        var provider = new LocalSubMeshProvider();
        Phase[] phases = [Phase.Matrices, Phase.Factor, Phase.Eigen];
        var before = Array.ConvertAll(phases, PhaseClock.Total);
        var clock = Stopwatch.StartNew();
        for (var point = 0; point < study.PointCount; point++)
        {
            solver.Solve(point, provider, CancellationToken.None);
        }

        var elapsed = clock.Elapsed;
        var shares = phases.Zip(before, (phase, earlier) => $"{phase} {(PhaseClock.Total(phase) - earlier) / elapsed:P0}");
        return (elapsed.TotalSeconds / study.PointCount, string.Join(", ", shares).ToLowerInvariant());
    }

    private static async Task<double> PerPoint(int workers, params (string Old, string New)[] edits)
    {
        using var scratch = new Scratch();
        using var store = Store.OpenFolder(scratch.Path);
        var study = StudyFiles.Load(StudyFiles.Steered, edits);
        return await TimedRun.Seconds(store, study, new WorkerOptions { Workers = workers }) / study.PointCount;
    }
}
