using System.Net;

namespace PlateSweep.Storage.Tests;

/// <summary>How a cluster is renewed, and what a heartbeat tells its silo.</summary>
public sealed class SiloTableTests(PostgresServer server) : TestStore(server)
{
    private static readonly DateTimeOffset LongAgo = DateTimeOffset.UnixEpoch;

    private readonly PostgresServer _server = server;

    [Fact]
    public async Task Silos_that_start_together_begin_one_cluster_and_the_silent_are_declared_dead()
    {
        var old = Store.Silos.Read().ClusterId;
        using var silent = Join(old, port: 1);
        var list = Store.Silos.Read();
        var ids = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Task.Run(() => Store.Silos.TryRenew(list))));
        var id = Assert.Single(ids.OfType<string>());
        Assert.NotEqual(old, id);
        Assert.Equal(id, Store.Silos.TryRenew(Store.Silos.Read()));
        Assert.Equal("6 1", StatusAndVersionOf(port: 1));
        Assert.False(await Beat(silent));
    }

    [Fact]
    public async Task A_heartbeat_at_the_last_moment_keeps_the_cluster_whatever_its_clock_says()
    {
        using var silo = Join(Store.Silos.Read().ClusterId, port: 1);
        var list = Store.Silos.Read();
        Assert.True(await Beat(silo));
        Assert.Null(Store.Silos.TryRenew(list));
    }

    [Fact]
    public async Task A_silo_that_joins_a_former_cluster_is_declared_dead_by_the_present_one()
    {
        var old = Store.Silos.Read().ClusterId;
        using var present = Join($"{Store.Silos.TryRenew(Store.Silos.Read())}", port: 1);
        using var stray = Join(old, port: 2);
        Assert.False(await Beat(stray));
        Assert.True(await Beat(present));
        Assert.Equal(("3 0", "6 1"), (StatusAndVersionOf(port: 1), StatusAndVersionOf(port: 2)));
    }

    [Fact]
    public async Task A_silo_has_no_place_in_a_database_that_has_gone_back_in_time()
    {
        using var silo = Join(Store.Silos.Read().ClusterId, port: 1);
        Assert.False(await Beat(silo, version: 1));
    }

    [Fact]
    public void A_copy_that_lists_no_silo_still_gets_an_id_of_its_own()
    {
        string? Renew(string url)
        {
            using var store = Store.OpenDatabase(DatabaseUrl.Parse(url));
            return store.Silos.TryRenew(store.Silos.Read());
        }

        var original = _server.NewDatabase();
        var id = Renew(original);
        _server.Execute($"CREATE DATABASE copy TEMPLATE {PostgresServer.NameIn(original)}");
        Assert.NotEqual(id, Assert.IsType<string>(Renew(_server.Url("copy"))));
        Assert.Equal(id, Renew(original));
    }

    private static Task<bool> Beat(HeartbeatWriter silo, long version = 0) =>
        silo.TryBeat(LongAgo, version, CancellationToken.None);

    private HeartbeatWriter Join(string cluster, int port)
    {
        Scalar($"""
            INSERT INTO membership_versions (cluster) VALUES ('{cluster}');
            INSERT INTO silos VALUES ('{cluster}', '127.0.0.1', {port}, 7, 'silo', 'host', 3, 0, NULL, now(), now())
            """);
        return Store.OpenHeartbeat(cluster, new IPEndPoint(IPAddress.Loopback, port), generation: 7);
    }

    private string StatusAndVersionOf(int port) =>
        $"{Scalar($"SELECT status || ' ' || version FROM silos JOIN membership_versions USING (cluster) WHERE port = {port}")}";

    private object? Scalar(string sql)
    {
        using var command = Store.DataSource.CreateCommand(sql);
        return command.ExecuteScalar();
    }
}
