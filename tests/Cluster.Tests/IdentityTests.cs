using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Cluster.Tests;

/// <summary>A copy of a database has a cluster of its own, and a replica that takes over has the same one.</summary>
public sealed class IdentityTests : IDisposable
{
    private const string Active = "SELECT string_agg(cluster || ' ' || port, ',' ORDER BY started) FROM silos WHERE status = 3";

    private readonly PostgresServer _server = new();

    public void Dispose() => _server.Dispose();

    [Fact]
    public async Task Copies_of_a_database_leave_its_silo_alone_and_get_clusters_of_their_own()
    {
        var name = PostgresServer.NameIn(_server.NewDatabase());
        using var original = new Workspace(_server.Url(name));
        var silo = await original.Serve();
        Assert.Equal(0, (await original.Call([.. Run(original), "--detach"])).Status);
        var members = _server.Execute(Active, name);
        var dumpedName = PostgresServer.NameIn(_server.NewDatabase());
        await Restore(await Dump(original, name), dumpedName);
        using var backup = _server.Copy(asStandby: false);
        using var dumped = new Workspace(_server.Url(dumpedName));
        using var backedUp = new Workspace(backup.Url(name));

        var deleting = Task.Run(() => dumped.Call("delete", "panel"));
        var rows = backedUp.Done;
        var own = await backedUp.Serve();
        await backedUp.WaitForRows(rows);
        Assert.StartsWith("Deleted revision 1 of panel", (await deleting).Error);
        Assert.EndsWith($" {own.Endpoint.Port}", Assert.Single($"{backup.Execute(Active, name)}".Split(',')));
        Assert.NotEqual(ClusterOf(_server, name), ClusterOf(backup, name));
        Assert.StartsWith("Cancelled panel", (await backedUp.Call("cancel", "panel")).Error);

        await original.WaitForRows(original.Done);
        Assert.Contains($"Silo {silo.Endpoint}: ", (await original.Call("status", "panel")).Error);
        Assert.Equal(members, _server.Execute(Active, name));
    }

    [Fact]
    public async Task A_silo_ends_when_a_dump_is_restored_over_its_database()
    {
        var name = PostgresServer.NameIn(_server.NewDatabase());
        using var workspace = new Workspace(_server.Url(name));
        var silo = await workspace.Serve();
        var dump = await Dump(workspace, name);

        // It is put in place whole, so that the silo finds itself listed as it was.
        var restored = PostgresServer.NameIn(_server.NewDatabase());
        await Restore(dump, restored);
        _server.Execute($"DROP DATABASE {name} WITH (FORCE)");
        _server.Execute($"ALTER DATABASE {restored} RENAME TO {name}");
        Assert.NotEqual(0, (await silo.WaitForExit()).Status);
    }

    [Fact]
    public async Task New_silos_replace_one_that_is_frozen_and_clients_follow_them()
    {
        var url = _server.NewDatabase();
        using var workspace = new Workspace(url);
        using var store = Store.OpenDatabase(DatabaseUrl.Parse(url));
        var frozen = await workspace.Serve();
        var watch = await StartWatching(workspace);
        var settings = new Settings(setting => setting == Setting.Database ? url : null);
        await using var client = await Wait.For(() => ClusterClient.TryConnect(settings, store));
        await ChildProcess.Run(Programs.Any("sh", "-c", $"kill -STOP {frozen.Id}"));

        var successors = await Task.WhenAll(workspace.Serve(), workspace.Serve());
        Assert.Equal(2, store.ReadMembership().Gateways.Count);
        await workspace.WaitForRows(workspace.Done);
        await ChildProcess.Run(Programs.Any("sh", "-c", $"kill -CONT {frozen.Id}"));
        Assert.NotEqual(0, (await frozen.WaitForExit()).Status);

        var grain = client.Grains.GetGrain<IStudyGrain>(store.Revisions.Latest()[0].Id);
        await Wait.Until(async () =>
        {
            var pausing = grain.Pause();
            await Task.WhenAny(pausing);
            return pausing.IsCompletedSuccessfully;
        });
        await AssertSeesTheStop(watch);
        Assert.All(successors, silo => Assert.True(silo.IsAlive, silo.Log));
    }

    [Fact]
    public async Task A_replica_that_takes_over_has_the_same_cluster_even_for_a_silo_that_starts_meanwhile()
    {
        var name = PostgresServer.NameIn(_server.NewDatabase());
        using var standby = _server.Copy(asStandby: true);
        using var workspace = new Workspace(_server.Url(name));
        using var replica = new Workspace(standby.Url(name));
        var silo = await workspace.Serve();
        var cluster = ClusterOf(_server, name);
        var watch = await StartWatching(workspace);
        await replica.WaitForRows(workspace.Done);
        Assert.NotEqual(0, (await replica.Call("delete", "panel")).Status);
        Assert.Contains($"Silo {silo.Endpoint}: ", (await workspace.Call("status", "panel")).Error);

        // The standby takes the primary's address, and so _server reaches it from here on.
        standby.Execute($"ALTER SYSTEM SET port = {_server.Port}");
        _server.Crash();
        standby.Crash();
        standby.Start();
        var starting = workspace.Serve();
        standby.Promote();
        var newcomer = await starting;
        await Wait.Until(async () => (await workspace.Call("status", "panel")).Error.Split("Silo ").Length == 3, () => silo.Log);
        Assert.Equal($"{cluster} {silo.Endpoint.Port},{cluster} {newcomer.Endpoint.Port}", _server.Execute(Active, name));

        Assert.StartsWith("Cancelled panel", (await workspace.Call("cancel", "panel")).Error);
        await AssertSeesTheStop(watch);
    }

    private static object? ClusterOf(PostgresServer server, string name) =>
        server.Execute("SELECT id FROM cluster_identity", name);

    private static string[] Run(Workspace workspace) => ["run", workspace.Study, "--set", SampleStudies.EndlessThicknesses];

    /// <summary>Returns when the study has rows, and so the command is a client of the present silos.</summary>
    private static async Task<Task<CommandResult>> StartWatching(Workspace workspace)
    {
        var watch = Task.Run(() => workspace.Call(Run(workspace)));
        await workspace.WaitForRows(moreThan: 10);
        return watch;
    }

    private static async Task AssertSeesTheStop(Task<CommandResult> watch) =>
        Assert.Contains("Stopped", (await watch.WaitAsync(Wait.Limit)).Error);

    private async Task<string> Dump(Workspace workspace, string name) => workspace.Write(
        "dump.sql", await ChildProcess.Run(Programs.Any(PostgresServer.Program("pg_dump"), _server.EscapedUrl(name))));

    private Task<string> Restore(string dump, string name) => ChildProcess.Run(
        Programs.Any(PostgresServer.Program("psql"), "-v", "ON_ERROR_STOP=1", "-f", dump, _server.EscapedUrl(name)));
}
