using System.Diagnostics;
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

    private static readonly (string, string) Tenth = ("step: 1}", "step: 10}"), Third = ("step: 1}", "step: 3}");

    public static async Task Run()
    {
        var (load, peer) = CalculixPanel.Solve();
        Report.Row("CalculiX, one design", $"{peer:F1} s, {load / Converged - 1:+0.00 %;−0.00 %} off");
        string Against(double seconds) => $"{seconds * 1e3:G3} ms a point, {peer / seconds:F0} × CalculiX";

        var (command, error) = WholeCommand();
        Report.Row("Steered sweep, one worker, the whole command", $"{Against(command)}, {error:+0.00 %;−0.00 %} off",
            "1000 ×, 0.15 %", peer / command >= 1000 && Math.Abs(error) <= 0.0015);

        // Compile everything first. The rest is timed from the start of a study to its last row.
        await PerPoint(2, Third);
        var (plain, phases) = PlainLoop();
        double one = await Median(() => PerPoint(1)), two = await Median(() => PerPoint(2));
        Report.Row("Plain loop, no Orleans and no database", $"{Against(plain)}: {phases}");
        Report.Row("Through the grains", $"{Against(one)}, {one / plain - 1:+0 %;−0 %}", "+10 %", one <= 1.1 * plain);
        Report.Row("With two workers", $"{one / two:F2} × one", "1.8 ×", one / two >= 1.8);
        Report.Row("Fibres steered both ways, so no cells are twins", Against(
            await PerPoint(1, Third, ("[90±<T0|T1>]4s\"", "[±A]4s\"\n  angles: {A: 'T0 + T1 * x * y / 16129'}"))));

        var remeshed = await PerPoint(1, Third, ("radius: 50.8", "radius: 45 + T0 / 10 + T1 / 1000"));
        Report.Row("A new hole at every point", Against(remeshed), "200 ×", peer / remeshed >= 200);
        var settled = await PerPoint(1, Third, ("mesh: {size: 63.5}", ""), ("order: 6", "tolerance: 0.002"));
        Report.Row("`tolerance: 0.002` for mesh and order", $"{Against(settled)}, {settled / one:F1} × the cost",
            "4 × the cost", settled <= 4 * one);
        foreach (var formulation in (string[])["stabilized", "vc-stabilized", "self-stabilized", "vc-self-stabilized"])
        {
            var seconds = await PerPoint(1, Tenth, ("order: 6", $"order: 6, formulation: {formulation}"));
            Report.Row($"`{formulation}`", Against(seconds), "100 ×", peer / seconds >= 100);
        }
    }

    private static async Task<double> Median(Func<Task<double>> measure) =>
        ((double[])[await measure(), await measure(), await measure()]).Order().ElementAt(1);

    private static (double Seconds, double Error) WholeCommand()
    {
        using var scratch = new Scratch();
        var (rows, clock) = (Path.Combine(scratch.Path, "rows.csv"), Stopwatch.StartNew());
        using (var run = new ProductProcess(
            "run", StudyFiles.Steered, "--data", scratch.Path, "--workers", "1", "--format", "csv", "--output", rows))
        {
            run.Wait();
        }

        var (seconds, lines) = (clock.Elapsed.TotalSeconds, File.ReadAllLines(rows));
        var found = lines.Select(line => line.Split(',')).Single(cells => cells[1..3] is ["0", "75"])[^1];
        return (seconds / (lines.Length - 1),
            double.Parse(found, System.Globalization.CultureInfo.InvariantCulture) / Converged - 1);
    }

    private static (double Seconds, string Phases) PlainLoop()
    {
        var study = StudyFiles.Load(StudyFiles.Steered);
        var (solver, provider) = (new PointSolver(study), new LocalSubMeshProvider());
        Phase[] phases = [Phase.Matrices, Phase.Factor, Phase.Eigen];
        var (before, clock) = (Array.ConvertAll(phases, PhaseClock.Total), Stopwatch.StartNew());
        for (var point = 0; point < study.PointCount; point++)
        {
            solver.Solve(point, provider, CancellationToken.None);
        }

        var elapsed = clock.Elapsed;
        var shares = phases.Select(
            (phase, index) => $"{phase} {(PhaseClock.Total(phase) - before[index]) / elapsed:P0}".ToLowerInvariant());
        return (elapsed.TotalSeconds / study.PointCount, string.Join(", ", shares));
    }

    private static async Task<double> PerPoint(int workers, params (string Old, string New)[] edits)
    {
        using var scratch = new Scratch();
        using var store = Store.OpenFolder(scratch.Path);
        var study = StudyFiles.Load(StudyFiles.Steered, edits);
        return await TimedRun.Seconds(store, study, new WorkerOptions { Workers = workers }) / study.PointCount;
    }
}
