using System.CommandLine;
using System.Diagnostics;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Results;

/// <summary>
/// Fills a store with synthetic rows, times selections in this process, and exports and pages with the real command.
/// </summary>
internal static class ResultsBenchmark
{
    private const int Rows = 1_000_000;
    private const int BatchRows = 10_000;
    private const int Repeats = 3;

    private static readonly Study Sweep = StudyFiles.Load(
        StudyFiles.Steered, ("step: 1}", "count: 1000}"), ("step: 3}", "count: 1000}"), ("G12:", "density: 1.6e-9, G12:"));

    private static IReadOnlyList<Column> Columns => Sweep.Columns;

    public static Command Command()
    {
        var database = new Option<string>("--database") { Description = "An empty PostgreSQL database. [default: a folder]" };
        var command = new Command("results", "Selections, exports and the page of a million rows.") { database };
        command.SetAction((call, _) => Run(call.GetValue(database)));
        return command;
    }

    private static async Task Run(string? database)
    {
        using var scratch = new Scratch();
        using var store = database is null ? Store.OpenFolder(scratch.Path) : Store.OpenDatabase(DatabaseUrl.Parse(database));
        var revision = Fill(store);
        foreach (var where in (string[])["T1 > 45 and steering_radius > 400", "Ncr / mass > 20", "sin(rad(T1)) > 0.7"])
        {
            Time($"top ten where {where}", store, revision, Selection.Parse(Columns, where, "Ncr", descending: true, top: 10));
        }

        Time("front of max:Ncr,min:mass", store, revision, Selection.Parse(Columns, pareto: "max:Ncr,min:mass"));
        string[] place = database is null ? ["--data", scratch.Path] : ["--database", database];
        foreach (var format in (string[])["csv", "json", "parquet"])
        {
            await Export(Path.Combine(scratch.Path, $"all.{format}"), place);
        }

        await Export(Path.Combine(scratch.Path, "tenth.csv"), [.. place, "--top", $"{Rows / 10}"]);
        await PageVisits.Run(Sweep.Name, place);
        store.Revisions.Delete([revision]);
    }

    private static Revision Fill(Store store)
    {
        var random = new Random(1);
        ResultRow RowOf(int point)
        {
            var inner = point / 1000 * 90.0 / 999;
            var outer = point % 1000 * 90.0 / 999;
            var mass = 1 + random.NextDouble();
            var seconds = random.NextDouble();
            var radius = inner == outer ? Cell.Empty : Cell.Of(7277 / Math.Abs(outer - inner));
            Cell[] cells =
            [
                Cell.Of(point), Cell.Of(inner), Cell.Of(outer), Cell.Of("ok"), Cell.Empty, Cell.Of(2952), Cell.Of(seconds),
                Cell.Of(mass), radius, Cell.Of(10 * mass), Cell.Of(40 * mass * random.NextDouble()),
            ];
            return new ResultRow(point, $"{point:x32}", Failed: false, cells);
        }

        var revision = store.Revisions.Register(RevisionDraft.From(Sweep));
        foreach (var points in Enumerable.Range(0, Rows).Chunk(BatchRows))
        {
            // As copies they stay out of the index of hashes, which no reader uses.
            store.Rows.Write(revision, solved: [], copied: [.. points.Select(RowOf)]);
        }

        return revision;
    }

    private static void Time(string what, Store store, Revision revision, Selection selection)
    {
        var (seconds, processor, rows) = Enumerable.Range(0, Repeats).Min(_ =>
        {
            var clock = Stopwatch.StartNew();
            var before = Environment.CpuUsage.TotalTime;
            var count = store.Rows.Select(revision, selection).Rows.Count();
            return (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds, count);
        });
        Console.WriteLine($"{what}: {rows} rows in {seconds:0.00} s, with {processor:0.00} s of this process's CPU");
    }

    private static async Task Export(string file, string[] options)
    {
        var clock = Stopwatch.StartNew();
        var peak = 0L;
        using var export = new ProductProcess(["results", Sweep.Name, "--output", file, .. options]);
        while (!export.HasExited)
        {
            peak = Math.Max(peak, export.ResidentBytes ?? 0);
            await Task.Delay(20);
        }

        Console.WriteLine(
            $"{Path.GetFileName(file)}: {new FileInfo(file).Length / 1e6:0} MB in {clock.Elapsed.TotalSeconds:0.0} s, "
            + $"at most {peak / 1e6:0} MB resident");
    }
}
