using System.CommandLine;
using PlateSweep.Grains;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>The whole way of a point but for the mechanics: its lease, its values, its hash, its row and the commit.</summary>
internal static class ThroughputBenchmark
{
    public static Command Command()
    {
        var database = new Option<string?>("--database") { Description = "A scratch PostgreSQL database. By default, SQLite." };
        var workers = new Option<int>("--workers") { DefaultValueFactory = _ => Environment.ProcessorCount };
        var delay = new Option<int>("--sleep") { Description = "Milliseconds that each point takes, without using a core." };
        var command = new Command("throughput", "The points a second that one study takes when solving costs nothing.")
        {
            database, workers, delay,
        };
        command.SetAction(given => Run(given.GetValue(database), given.GetValue(workers), given.GetValue(delay)));
        return command;
    }

    private static async Task Run(string? database, int workers, int delay)
    {
        using var scratch = new Scratch();
        using var store = database is null ? Store.OpenFolder(scratch.Path) : Store.OpenDatabase(DatabaseUrl.Parse(database));
        for (var round = 0; round < 3; round++)
        {
            var study = StudyFiles.Load(StudyFiles.Steered, ("step: 1}", "count: 1000}"), ("step: 3}", "count: 100}"));
            var solved = new PointSolver(study).Solve(0, new LocalSubMeshProvider(), CancellationToken.None);
            var seconds = await TimedRun.Seconds(store, study, new WorkerOptions
            {
                Workers = workers,
                StubSolver = (_, point, _) =>
                {
                    if (delay > 0)
                    {
                        Thread.Sleep(delay);
                    }

                    return study.Reuse(point, study.Columns, solved) with { Hash = study.PointHash(point) };
                },
            });
            var busy = delay > 0 ? $", {study.PointCount * delay / 1000.0 / seconds:0} of {workers} workers busy" : "";
            Console.WriteLine($"{study.PointCount} points in {seconds:0.00} s: {study.PointCount / seconds:0} a second{busy}");
        }
    }
}
