using System.Data.Common;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Clustering;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Cluster.Tests;

/// <summary>Each test breaks the cluster under a study, which must then finish with no client at all.</summary>
public sealed class FailureTests(ThreeSilos cluster) : IClassFixture<ThreeSilos>, IDisposable
{
    private const int Points = 2000;

    private static readonly string Sweep = Panel($"{{from: 1, to: 2, count: {Points}}}", size: "100", order: 2);
    private static readonly Lazy<Task<CommandResult>> UndisturbedSweep = new(() => Undisturbed.Run(Sweep));

    private readonly Workspace _workspace = new(cluster.Url);

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task Another_silo_takes_over_when_that_of_the_study_grain_is_killed()
    {
        var revision = await Disturb("holder", holder => holder.Kill());
        Assert.Equal(2, cluster.Silos.Count);
        await AssertALivingSiloHolds(revision);
    }

    [Fact]
    public async Task The_others_take_the_points_of_a_killed_silo()
    {
        await Disturb("other", holder => cluster.Silos.First(silo => silo != holder).Kill());
        Assert.Equal(2, cluster.Silos.Count);
    }

    [Fact]
    public async Task New_silos_take_over_when_all_are_killed()
    {
        var revision = await Disturb("all", _ =>
        {
            cluster.Silos.ToList().ForEach(silo => silo.Kill());
            cluster.StartMissing();
        });
        await AssertALivingSiloHolds(revision);
    }

    [Fact]
    public async Task All_silos_outlast_a_database_that_crashes_and_comes_back()
    {
        await Disturb("database", _ =>
        {
            // This wait is the fault itself: the real silos must get through several retries without their database.
            cluster.Server.Crash();
            Thread.Sleep(TimeSpan.FromSeconds(3));
            cluster.Server.Start();
        });
        Assert.Equal(3, cluster.Silos.Count);
        Assert.DoesNotContain("hush", cluster.Logs);
    }

    [Fact]
    public async Task A_large_model_starts_afresh_when_a_silo_is_killed_with_a_part_of_it()
    {
        // On so fine a mesh, the round-off of a thinner plate would pass 1e-9.
        var study = Panel("8", size: "7", order: 6);
        await cluster.Restore();
        await using var client = await cluster.Connect();
        var revision = await Submit("large", study);
        var victim = await Wait.For(() => SiloWithAnothersPart(client), () => cluster.Logs);
        cluster.At(victim).Kill();
        Assert.Equal(0, cluster.Store.Revisions.TallyOf(revision.Id).Done);

        await WaitForAllRows(revision);
        await AssertRowsAre(await Undisturbed.Run(study), revision);
        Assert.Equal(2, cluster.Silos.Count);
    }

    [Fact]
    public async Task A_model_too_large_for_the_silos_fails_its_point_and_kills_none()
    {
        await cluster.Restore();
        var file = Write("huge", Panel("[100, 2]", size: "t", order: 8));
        var answer = await _workspace.Call("run", file, "--format", "json");
        Assert.Equal(1, answer.Status);
        Assert.Equal(["ok", "failed"], answer.Rows.Select(row => row.GetProperty("status").GetString()));
        Assert.Contains("memory", answer.Rows[1].GetProperty("message").GetString());
        Assert.Equal(["ok\n", "ok\n", "ok\n"], await Task.WhenAll(cluster.Silos.Select(silo => silo.Health())));
    }

    private static string Panel(string thickness, string size, int order) => $$$"""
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

    /// <summary>The key of a sub-mesh grain is its silo, its solver's silo, and two numbers.</summary>
    private static async Task<SiloAddress?> SiloWithAnothersPart(ClusterClient client) =>
        (await client.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics())
        .FirstOrDefault(grain => grain.GrainId.ToString().Split('/') is ["submesh", var own, var solvers, ..] && own != solvers)
        ?.SiloAddress;

    /// <summary>How many points a silo has solved and stored since it started.</summary>
    private static async Task<double> PointsSolvedBy(SiloProcess silo)
    {
        await silo.Ready();
        return (await silo.Metrics()).Value("points_total", "solved");
    }

    /// <summary>Causes a fault while every silo has points of the sweep in hand, and checks how the sweep ends.</summary>
    /// <param name="fault">It is given the silo of the study's grain.</param>
    private async Task<Revision> Disturb(string name, Action<SiloProcess> fault)
    {
        await cluster.Restore();
        var revision = cluster.Store.Revisions.Register(RevisionDraft.Of(Study.Load(Write(name, Sweep), [])));
        var solvedBefore = new Dictionary<SiloProcess, double>();
        using (new RowLock(cluster.Store, revision))
        {
            var holder = await StartOnAllSilos(revision);
            foreach (var silo in cluster.Silos)
            {
                solvedBefore[silo] = await PointsSolvedBy(silo);
            }

            fault(holder);
        }

        await WaitForAllRows(revision);
        await AssertRowsAre(await UndisturbedSweep.Value, revision);

        // The lock kept the second half of the rows out until after the fault, so the silos that live now stored them all.
        async Task<double> SolvedSince(SiloProcess silo) => await PointsSolvedBy(silo) - solvedBefore.GetValueOrDefault(silo);
        await Wait.Until(
            async () => (await Task.WhenAll(cluster.Silos.Select(SolvedSince))).Sum() >= Points / 2,
            () => $"The living silos count fewer than {Points / 2} points since the fault.");
        return revision;
    }

    /// <summary>Starts the sweep, leaves it when all silos are at work, and gives the silo of its grain.</summary>
    private async Task<SiloProcess> StartOnAllSilos(Revision revision)
    {
        await using var client = await cluster.Connect();
        var grain = client.Grains.GetGrain<IStudyGrain>(revision.Id);
        await grain.Start();
        await Wait.Until(() => cluster.Store.Revisions.TallyOf(revision.Id).Done >= Points / 4, () => cluster.Logs);
        await Wait.Until(async () => (await grain.Progress()).Silos.Count(silo => silo.Busy > 0) == 3, () => cluster.Logs);
        return await cluster.HolderOf(revision, client);
    }

    /// <summary>The grain must have come up again by itself, and have ended the study without a fault.</summary>
    private async Task AssertALivingSiloHolds(Revision revision)
    {
        await cluster.WaitForMembership();
        await using var client = await cluster.Connect();
        Assert.Contains(await cluster.HolderOf(revision, client), cluster.Silos);
        var grain = client.Grains.GetGrain<IStudyGrain>(revision.Id);
        var end = await Wait.For(() => grain.Watch(TimeSpan.FromSeconds(1)), status => !status.IsRunning);
        Assert.Null(end.Fault);
    }

    private string Write(string name, string study) => _workspace.Write($"{name}.yaml", study);

    private async Task<Revision> Submit(string name, string study)
    {
        var answer = await _workspace.Call("run", Write(name, study), "--detach");
        Assert.True(answer.Status == 0, answer.Error);
        return Assert.Single(cluster.Store.Revisions.Of(name));
    }

    /// <summary>Looks only at the database, so that no call of ours wakes the study.</summary>
    private Task WaitForAllRows(Revision revision)
    {
        bool IsComplete()
        {
            try
            {
                return cluster.Store.Revisions.TallyOf(revision.Id).IsComplete;
            }
            catch (DbException fault) when (fault.IsTransient)
            {
                return false;
            }
        }

        return Wait.Until(IsComplete, () => cluster.Logs);
    }

    private async Task AssertRowsAre(CommandResult undisturbed, Revision revision)
    {
        Undisturbed.AssertSameRows(undisturbed, await _workspace.Call("results", revision.Study, "--format", "json"));
        var points = undisturbed.Rows.Count;
        Assert.Equal(new Tally(points, Done: points, Failed: 0, Copied: 0), cluster.Store.Revisions.TallyOf(revision.Id));
    }
}
