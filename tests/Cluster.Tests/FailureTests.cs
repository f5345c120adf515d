using System.Data.Common;
using System.Diagnostics;
using System.Text.Json;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Clustering;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Cluster.Tests;

/// <summary>Each test breaks the cluster under a study, which must then finish with no client at all.</summary>
public sealed class FailureTests(ThreeSilos cluster, ITestOutputHelper output) : IClassFixture<ThreeSilos>, IDisposable
{
    private const int Points = 2000;

    private static readonly string Sweep = Panel($"{{from: 1, to: 2, count: {Points}}}", size: 100, order: 2);
    private static readonly Lazy<Task<CommandResult>> UndisturbedSweep = new(() => RunAlone(Sweep));

    private readonly Workspace _workspace = new(cluster.Url);

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public Task The_silo_of_the_study_grain_is_killed() => Disturb("holder", holder => holder.Kill());

    [Fact]
    public Task Another_silo_is_killed() => Disturb("other", holder => cluster.Silos.First(silo => silo != holder).Kill());

    [Fact]
    public Task All_silos_are_killed_and_new_ones_start() => Disturb("all", _ =>
    {
        cluster.Silos.ToList().ForEach(silo => silo.Kill());
        cluster.Refill();
    });

    [Fact]
    public async Task The_database_crashes_and_comes_back()
    {
        await Disturb("database", _ =>
        {
            cluster.Server.Crash();
            Thread.Sleep(TimeSpan.FromSeconds(3));
            cluster.Server.Start();
        });
        Assert.Equal(3, cluster.Silos.Count);
        Assert.DoesNotContain("hush", cluster.Logs);
    }

    [Fact]
    public async Task A_silo_is_killed_while_it_holds_part_of_a_large_model()
    {
        var study = Panel("1", size: 10, order: 6);
        await cluster.WaitUntilComplete();
        await using var client = await cluster.Connect();
        var revision = await Submit("large", study);
        SiloAddress? helper = null;
        await Wait.Until(async () => (helper = await SiloWithAnothersPart(client)) is not null, () => cluster.Logs);
        cluster.At(helper).Kill();
        Assert.Equal(0, cluster.Store.Revisions.TallyOf(revision.Id).Done);

        await AwaitEnd(revision, Stopwatch.StartNew());
        await AssertRowsAre(await RunAlone(study), revision);
    }

    [Fact]
    public async Task A_model_too_large_for_the_silos_fails_its_point_and_kills_none()
    {
        await cluster.WaitUntilComplete();
        var file = Write("huge", Panel("[100, 2]", size: "t", order: 8));
        var answer = await _workspace.Call("run", file, "--format", "json");
        Assert.Equal(1, answer.Status);
        Assert.Equal(["ok", "failed"], answer.Rows.Select(row => row.GetProperty("status").GetString()));
        Assert.Contains("memory", answer.Rows[1].GetProperty("message").GetString());
        Assert.Equal(["ok\n", "ok\n", "ok\n"], await Task.WhenAll(cluster.Silos.Select(silo => silo.Health())));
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
    private static async Task<CommandResult> RunAlone(string study)
    {
        using var workspace = new Workspace();
        File.WriteAllText(workspace.Study, study);
        var answer = await workspace.Call("run", workspace.Study, "--workers", "1", "--format", "json");
        Assert.True(answer.Status == 0, answer.Error);
        return answer;
    }

    /// <summary>The key of a sub-mesh grain is its silo, its solver's silo, and two numbers.</summary>
    private static async Task<SiloAddress?> SiloWithAnothersPart(ClusterClient client) =>
        (await client.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics())
        .FirstOrDefault(grain => grain.GrainId.ToString().Split('/') is ["submesh", var own, var solvers, ..] && own != solvers)
        ?.SiloAddress;

    private async Task Disturb(string name, Action<SiloProcess> blow)
    {
        await cluster.WaitUntilComplete();
        var revision = cluster.Store.Revisions.Register(RevisionDraft.Of(Studies.Study.Load(Write(name, Sweep), [])));
        var clock = new Stopwatch();
        using (new RowLock(cluster.Store, revision))
        {
            SiloProcess holder;
            await using (var client = await cluster.Connect())
            {
                var grain = client.Grains.GetGrain<IStudyGrain>(revision.Id);
                await grain.Start();
                await Wait.Until(
                    async () => cluster.Store.Revisions.TallyOf(revision.Id).Done >= Points / 4
                        && (await grain.Progress()).Silos.Count(silo => silo.Busy > 0) == 3,
                    () => cluster.Logs);
                holder = await cluster.HolderOf(revision, client);
            }

            clock.Start();
            blow(holder);
        }

        await AwaitEnd(revision, clock);
        await AssertRowsAre(await UndisturbedSweep.Value, revision);
    }

    private string Write(string name, string study)
    {
        File.WriteAllText(_workspace.PathOf($"{name}.yaml"), study);
        return _workspace.PathOf($"{name}.yaml");
    }

    private async Task<Revision> Submit(string name, string study)
    {
        var answer = await _workspace.Call("run", Write(name, study), "--detach");
        Assert.True(answer.Status == 0, answer.Error);
        return Assert.Single(cluster.Store.Revisions.Of(name));
    }

    /// <summary>Looks only at the database, and reports the longest time without a new row.</summary>
    private async Task AwaitEnd(Revision revision, Stopwatch sinceBlow)
    {
        var (done, last, longest) = (-1L, TimeSpan.Zero, TimeSpan.Zero);
        await Wait.Until(
            () =>
            {
                try
                {
                    var (tally, now) = (cluster.Store.Revisions.TallyOf(revision.Id), sinceBlow.Elapsed);
                    longest = now - last > longest ? now - last : longest;
                    (done, last) = (tally.Done, tally.Done > done && done >= 0 ? now : last);
                    return tally.IsComplete;
                }
                catch (DbException fault) when (fault.IsTransient)
                {
                    return false;
                }
            },
            () => $"{done} points are done.\n{cluster.Logs}");
        output.WriteLine($"{revision.Study}: no row for {longest.TotalSeconds:0.0} s, done after {last.TotalSeconds:0.0} s.");
    }

    private async Task AssertRowsAre(CommandResult undisturbed, Revision revision)
    {
        var answer = await _workspace.Call("results", revision.Study, "--format", "json");
        Assert.Equal(undisturbed.Numbers("point"), answer.Numbers("point"));
        Assert.Equal(new Tally(answer.Rows.Count, answer.Rows.Count, 0, 0), cluster.Store.Revisions.TallyOf(revision.Id));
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
