using System.Data.Common;
using System.Diagnostics;
using System.Text.Json;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Cluster.Tests;

/// <summary>Each test breaks the cluster under a study, which must then finish with no client at all.</summary>
public sealed class FailureTests(Fleet fleet, ITestOutputHelper output) : IClassFixture<Fleet>, IDisposable
{
    private const int Points = 2000;

    private static readonly string Sweep = Panel($"{{from: 1, to: 2, count: {Points}}}", size: 100, order: 2);
    private static readonly Lazy<Task<Answer>> UndisturbedSweep = new(() => RunAlone(Sweep));

    private readonly Desk _desk = new(fleet.Url);

    public void Dispose() => _desk.Dispose();

    [Fact]
    public Task The_silo_of_the_study_grain_is_killed() => Disturb("holder", holder => holder.Kill());

    [Fact]
    public Task Another_silo_is_killed() => Disturb("other", holder => fleet.Silos.First(silo => silo != holder).Kill());

    [Fact]
    public Task All_silos_are_killed_and_new_ones_start() => Disturb("all", _ =>
    {
        fleet.Silos.ToList().ForEach(silo => silo.Kill());
        fleet.Refill();
    });

    [Fact]
    public async Task The_database_crashes_and_comes_back()
    {
        await Disturb("database", _ =>
        {
            fleet.Server.Crash();
            Thread.Sleep(TimeSpan.FromSeconds(3));
            fleet.Server.Start();
        });
        Assert.Equal(3, fleet.Silos.Count);
        Assert.DoesNotContain("hush", fleet.Logs);
    }

    private static string Panel(string thickness, object size, int order) => $$$"""
        parameters: {t: {{{thickness}}} }
        materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}}
        laminate: {material: cfrp, ply_thickness: t / 4, layup: "[±<20|60>]s"}
        geometry: {outline: {rectangle: {width: 200, height: 200} } }
        supports: [{edges: outline, type: simply_supported}]
        loads: [{edges: outline, resultants: {Nxx: -1}}, {pressure: 0.001}]
        mesh: {size: {{{size}}} }
        method: {order: {{{order}}} }
        analyses: {static: {}, buckling: {modes: 1}}
        """;

    /// <summary>With one worker, in one piece, and on the other kind of store.</summary>
    private static async Task<Answer> RunAlone(string study)
    {
        using var desk = new Desk();
        File.WriteAllText(desk.Study, study);
        var answer = await desk.Call("run", desk.Study, "--workers", "1", "--format", "json");
        Assert.True(answer.Status == 0, answer.Error);
        return answer;
    }

    private async Task Disturb(string name, Action<SiloProcess> blow)
    {
        await fleet.Muster();
        var revision = fleet.Store.Revisions.Register(RevisionDraft.Of(Studies.Study.Load(Write(name, Sweep), [])));
        var clock = new Stopwatch();
        using (new Brake(fleet.Store, revision))
        {
            SiloProcess holder;
            await using (var client = await fleet.Connect())
            {
                var grain = client.Grains.GetGrain<IStudyGrain>(revision.Id);
                await grain.Start();
                await Patience.Until(
                    async () => fleet.Store.Revisions.TallyOf(revision.Id).Done >= Points / 4
                        && (await grain.Progress()).Silos.Count(silo => silo.Busy > 0) == 3,
                    () => fleet.Logs);
                holder = await fleet.HolderOf(revision, client);
            }

            clock.Start();
            blow(holder);
        }

        await AwaitEnd(revision, clock);
        await AssertRowsAre(await UndisturbedSweep.Value, revision);
    }

    private string Write(string name, string study)
    {
        File.WriteAllText(_desk.PathOf($"{name}.yaml"), study);
        return _desk.PathOf($"{name}.yaml");
    }

    /// <summary>Looks only at the database, and reports the longest time without a new row.</summary>
    private async Task AwaitEnd(Revision revision, Stopwatch sinceBlow)
    {
        var (done, last, longest) = (-1L, TimeSpan.Zero, TimeSpan.Zero);
        await Patience.Until(
            () =>
            {
                try
                {
                    var (tally, now) = (fleet.Store.Revisions.TallyOf(revision.Id), sinceBlow.Elapsed);
                    longest = now - last > longest ? now - last : longest;
                    (done, last) = (tally.Done, tally.Done > done && done >= 0 ? now : last);
                    return tally.IsComplete;
                }
                catch (DbException fault) when (fault.IsTransient)
                {
                    return false;
                }
            },
            () => $"{done} points are done.\n{fleet.Logs}");
        output.WriteLine($"{revision.Study}: no row for {longest.TotalSeconds:0.0} s, done after {last.TotalSeconds:0.0} s.");
    }

    private async Task AssertRowsAre(Answer undisturbed, Revision revision)
    {
        var answer = await _desk.Call("results", revision.Study, "--format", "json");
        Assert.Equal(undisturbed.Numbers("point"), answer.Numbers("point"));
        Assert.Equal(new Tally(answer.Rows.Count, answer.Rows.Count, 0, 0), fleet.Store.Revisions.TallyOf(revision.Id));
        foreach (var (expected, row) in undisturbed.Rows.Zip(answer.Rows))
        {
            foreach (var cell in expected.EnumerateObject().Where(cell => cell.Name != "seconds"))
            {
                var (want, got) = (cell.Value, row.GetProperty(cell.Name));
                var isSame = want.ValueKind == JsonValueKind.Number
                    ? Math.Abs(got.GetDouble() - want.GetDouble()) <= 1e-9 * Math.Abs(want.GetDouble())
                    : JsonElement.DeepEquals(want, got);
                Assert.True(isSame, $"{cell.Name} differs: {row} is not {expected}.");
            }
        }
    }
}
