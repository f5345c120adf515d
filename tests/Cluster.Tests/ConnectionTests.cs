namespace PlateSweep.Cluster.Tests;

/// <summary>Real silos and commands that reach their database in other ways than by one plain host.</summary>
public sealed class ConnectionTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    [Fact]
    public async Task A_silo_follows_a_failover_to_the_promoted_standby()
    {
        using var primary = server.Copy(asStandby: false);
        var name = PostgresServer.NameIn(primary.NewDatabase());
        using var standby = primary.Copy(asStandby: true);
        using var workspace = new Workspace(
            $"host=127.0.0.1,127.0.0.1 port={primary.Port},{standby.Port} dbname={name} user=postgres "
            + $"password={PostgresServer.Password}");
        var silo = await workspace.Serve();
        var started = await workspace.Call("run", workspace.Study, "--set", SampleStudies.EndlessThicknesses, "--detach");
        Assert.Equal(0, started.Status);
        await workspace.WaitForRows(moreThan: 0);
        var written = primary.Execute("SELECT pg_current_wal_lsn()::text");
        await Wait.Until(() => standby.Execute($"SELECT pg_last_wal_replay_lsn() >= '{written}'") is true);

        primary.Crash();
        standby.Promote();

        await workspace.WaitForRows(workspace.Done + 100);
        Assert.Contains("Cancelled panel", (await workspace.Call("cancel", "panel")).Error);
        Assert.Equal(0, (await silo.Terminate()).Status);
        Assert.DoesNotContain("hush", workspace.Log);
    }

    [Theory]
    [InlineData("session", 24)]
    [InlineData("transaction", 2)]
    public async Task A_study_runs_behind_PgBouncer(string mode, int connections)
    {
        using var bouncer = new PgBouncer(server, mode, connections);
        await bouncer.Ready();
        using var workspace = new Workspace(bouncer.Url(PostgresServer.NameIn(server.NewDatabase())));
        await workspace.Serve();

        Assert.Equal([1, 3, 2], (await workspace.Call("run", workspace.Study, "--format", "json")).Numbers("t"));
        Assert.Contains("Deleted revision 1", (await workspace.Call("delete", "panel")).Error);
    }

    [Fact]
    public async Task A_command_takes_the_mode_and_the_authorities_of_the_system_from_its_variables()
    {
        using var secure = server.Copy(asStandby: false);
        using var workspace = new Workspace(secure.NewDatabase());
        var ours = new CertificateAuthority(workspace.PathOf("ours"));
        var theirs = new CertificateAuthority(workspace.PathOf("theirs"));
        secure.UseTls(ours.Issue("127.0.0.1"));
        workspace.Variables["HOME"] = workspace.PathOf("");
        workspace.Variables["PGSSLROOTCERT"] = "system";
        workspace.Variables["PGSSLCERT"] = "";

        // OpenSSL takes the system's authorities from this file.
        workspace.Variables["SSL_CERT_FILE"] = ours.File;
        await workspace.Start("list").Succeed();

        workspace.Variables["SSL_CERT_FILE"] = theirs.File;
        var refusal = await workspace.Start("list").WaitForExit();
        Assert.Equal(2, refusal.Status);
        Assert.Contains("certificate is not valid under this system's authorities", refusal.Error);
    }
}
