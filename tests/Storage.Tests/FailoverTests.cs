using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage.Tests;

public sealed class FailoverTests
{
    [Fact]
    public async Task Connections_follow_a_promotion_and_the_time_without_a_primary_is_an_outage()
    {
        using var primary = new PostgresServer();
        using var standby = primary.Copy(asStandby: true);
        var hosts = $"127.0.0.1:{standby.Port},127.0.0.1:{primary.Port}";
        string Url(string options) => $"postgresql://postgres:{PostgresServer.Password}@{hosts}/postgres?{options}";
        PostgresDatabase Connect(string target) => new(DatabaseUrl.Parse(Url($"target_session_attrs={target}")));
        using var usual = Connect("");
        using var any = Connect("any");
        using var named = Connect("primary");
        using var reader = Connect("prefer-standby");
        PostgresDatabase[] writers = [usual, any, named];
        Assert.All(writers, writer => Assert.Equal(primary.Port, PortOf(writer)));
        Assert.Equal(standby.Port, PortOf(reader));

        primary.Crash();
        await Wait.Until(() => PortOf(any) == standby.Port);
        Assert.False(any.IsWritable());
        Assert.Null(PortOf(usual));
        Assert.Null(PortOf(named));
        var refusal = Assert.Throws<StoreException>(() => Store.OpenDatabase(DatabaseUrl.Parse(Url("")))).Message;
        Assert.Contains($"cannot be reached: 127.0.0.1:{standby.Port} is not read-write", refusal);
        Assert.Contains($"127.0.0.1:{primary.Port}: Connection refused", refusal);

        standby.Promote();
        await Wait.Until(() => writers.All(writer => PortOf(writer) == standby.Port));
        Assert.All(writers, writer => Assert.True(writer.IsWritable()));

        // A switchover back, in which the server that is left stays up and keeps its sessions.
        primary.Start();
        standby.Execute("ALTER SYSTEM SET default_transaction_read_only = on");
        standby.Execute("SELECT pg_reload_conf()");
        await Wait.Until(() => PortOf(usual) == primary.Port && PortOf(any) == primary.Port);
    }

    /// <summary>Null during an outage. Any other fault fails the test.</summary>
    private static int? PortOf(PostgresDatabase database)
    {
        try
        {
            return database.Query("SELECT inet_server_port()", row => row.GetInt32(0)).Single();
        }
        catch (Exception fault) when (Store.IsOutage(fault))
        {
            return null;
        }
    }
}
