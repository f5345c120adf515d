using System.CommandLine;
using System.Runtime.CompilerServices;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Scheduling;

/// <summary>Holds the estimate of a model's memory, and the sub-mesh cache's count of it, to the live heap.</summary>
internal static class FootprintBenchmark
{
    private const string Symmetric = "[90±<T0|T1>]4s";
    private const string Coupled = "[90±<T0|T1>]4";

    private static readonly AnalysisRequest Static = new() { Static = true };
    private static readonly AnalysisRequest Buckling = new() { BucklingModes = 1 };

    private static readonly Case[] Cases =
    [
        new("size: 2.5", "order: 1", Static),
        new("size: 4", "order: 2", Buckling),
        new("size: 6", "order: 4", Static),
        new("size: 6", "order: 4", Buckling),
        new("size: 3", "order: 4", Static),
        new("size: 63.5", "order: 6", Buckling),
        new("size: 12", "order: 6", Buckling, Layup: Coupled),
        new("size: 25", "order: 10", Buckling),
        new("size: 12", "order: 5", new AnalysisRequest { VibrationModes = 2 }),
        new("size: 12", "order: 5", new AnalysisRequest { VibrationModes = 30 }),
        new("size: 12", "order: 5", new AnalysisRequest { BucklingModes = 8 }),
        new("size: 10, kind: voronoi", "order: 5", Buckling),
        new("size: 12, kind: mapped", "order: 5", Buckling),
        new("size: 12", "order: 4, formulation: stabilized", Static),
        new("size: 20", "order: 4, formulation: vc-self-stabilized", Static),
        new("size: 6", "order: 4", Buckling, Parts: 2),
        new("size: 6", "order: 4", Buckling, Parts: 8),
    ];

    public static Command Command()
    {
        var command = new Command("footprint", "The estimate of a model's memory against its measured peak.");
        command.SetAction(_ =>
        {
            Console.WriteLine("| Model | Analysis | Parts | Peak, MB | Estimate / peak | Cache's count / kept |");
            Console.WriteLine("|---|---|---|---|---|---|");
            Array.ForEach(Cases, Measure);
        });
        return command;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Measure(Case each)
    {
        var study = StudyFiles.OnePoint(
            each.Mesh,
            each.Method,
            (Symmetric, each.Layup),
            ("G12:", "density: 1.6e-9, G12:"),
            ("analyses:", "loads: [{pressure: 0.0001}]\nanalyses:"));
        var model = new ModelBuilder(study).Build(0);
        var caches = new Caches(each.Parts);
        var estimate = Footprint.Of(model, each.Request, each.Parts).Total;
        var before = GC.GetTotalMemory(forceFullCollection: true);
        long peak = 0;
        var solver = new PlateSolver();
        var solving = new Thread(() => solver.Solve(model, each.Request, caches, CancellationToken.None));
        solving.Start();
        while (!solving.Join(TimeSpan.FromMilliseconds(40)))
        {
            GC.Collect();
            peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: false) - before);
        }

        peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: true) - before);
        var counted = caches.Bytes;
        var withCaches = GC.GetTotalMemory(forceFullCollection: true);
        caches.Clear();
        var kept = withCaches - GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(solver);
        var analysis = each.Request switch
        {
            { BucklingModes: > 0 and var modes } => $"buckling, {modes}",
            { VibrationModes: > 0 and var modes } => $"vibration, {modes}",
            _ => "static",
        };
        Console.WriteLine(
            $"| {each.Mesh}, {each.Method}{(each.Layup == Coupled ? ", coupled" : "")} | {analysis} | {each.Parts} "
            + $"| {peak / 1e6:0} | {(double)estimate / peak:0.00} | {(double)counted / kept:0.00} |");
    }

    private sealed record Case(string Mesh, string Method, AnalysisRequest Request, int Parts = 1, string Layup = Symmetric);

    private sealed class Caches(int parts) : ISubMeshProvider
    {
        private readonly List<SubMeshCache> _caches = [.. Enumerable.Range(0, parts).Select(_ => new SubMeshCache(0))];

        public long Bytes => _caches.Sum(cache => cache.Bytes);

        public void Clear() => _caches.Clear();

        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            [.. _caches.Select((cache, part) => cache.Open(model, part, parts, cancellation))];
    }
}
