using PlateSweep.Storage;

namespace PlateSweep.Cluster.Tests;

/// <summary>The commands as clients of a server.</summary>
public sealed class ServeTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private const string Endless = SampleStudies.EndlessThicknesses;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_study_outlives_its_client_and_its_silo_until_it_is_cancelled_and_deleted(bool isCluster)
    {
        using var workspace = new Workspace(isCluster ? server.NewDatabase() : null);
        using (var first = SiloProcess.Serve(workspace.StoreFlags))
        {
            await first.Ready();
            Assert.Equal("ok\n", await first.Health());
            Assert.All(first.ListeningAddresses(), address => Assert.Equal("0100007F", address));
            Assert.Equal([1, 3, 2], (await workspace.Call("run", workspace.Study, "--format", "json")).Numbers("t"));

            var client = workspace.Start("run", workspace.Study, "--set", Endless);
            await workspace.WaitForRows(moreThan: 3);
            client.Kill();
            await workspace.WaitForRows(workspace.Done + 100);
            var stopped = await first.Terminate();
            Assert.Equal((0, "Stopped."), (stopped.Status, stopped.Error.Trim().Split('\n')[^1]));
        }

        var idle = await workspace.Call("list");
        Assert.Contains(isCluster ? "unknown" : "stopped", idle.Output);
        Assert.Equal(isCluster, idle.Error.Contains("is up. Start one", StringComparison.Ordinal));

        var before = workspace.Done;
        using var second = SiloProcess.Serve(workspace.StoreFlags);
        await second.Ready();
        await workspace.WaitForRows(before);
        await Wait.Until(async () => (await workspace.Call("status", "panel")).Error.Contains($"Silo {second.Endpoint}: "));

        var watch = Task.Run(() => workspace.Call("status", "panel", "--watch", "--format", "json"));
        Assert.Contains("Cancelled panel, revision 2", (await workspace.Call("cancel", "panel")).Error);
        var watched = await watch.WaitAsync(Wait.Limit);
        Assert.Equal((1, "stopped"), (watched.Status, watched.Rows[0].GetProperty("state").GetString()));
        Assert.Contains("is not running", (await workspace.Call("cancel", "panel")).Error);

        before = workspace.Done;
        Assert.Equal(0, (await workspace.Call("run", workspace.Study, "--set", Endless, "--detach")).Status);
        await workspace.WaitForRows(before);
        Assert.Contains("Deleted 2 revisions of panel", (await workspace.Call("delete", "panel")).Error);
        Assert.Empty((await workspace.Call("list", "--format", "json")).Rows);
        Assert.Contains("3 new, 0 reused", (await workspace.Call("run", workspace.Study)).Error);
    }

    [Fact]
    public async Task The_host_runs_from_variables_and_lets_in_only_certificates_of_its_authority()
    {
        var url = server.NewDatabase();
        using var workspace = new Workspace(url);
        var ours = new CertificateAuthority(workspace.PathOf("ours"));
        var theirs = new CertificateAuthority(workspace.PathOf("theirs"));
        var own = ours.Issue("silo");
        var port = Loopback.FreePort();
        using var host = SiloProcess.Host(
            ("PLATESWEEP_DATABASE", url),
            ("PLATESWEEP_ADVERTISE", "127.0.0.2"),
            ("PLATESWEEP_SILO_PORT", $"{port}"),
            ("PLATESWEEP_URLS", "http://127.0.0.1:0"),
            ("PLATESWEEP_LOG_LEVEL", "information"),
            ("PLATESWEEP_TLS_CERTIFICATE", own.Certificate),
            ("PLATESWEEP_TLS_KEY", own.Key),
            ("PLATESWEEP_TLS_AUTHORITY", ours.File));
        using var peer = SiloProcess.Serve([.. workspace.StoreFlags, .. Flags(ours.Issue("peer"), ours.File)]);
        await Task.WhenAll(host.Ready(), peer.Ready());
        Assert.Equal($"127.0.0.2:{port}", host.Endpoint.ToString());

        var member = Flags(ours.Issue("client"), ours.File);
        Assert.Equal(0, (await workspace.Call(["run", workspace.Study, "--set", Endless, "--detach", .. member])).Status);
        await Wait.Until(async () => (await workspace.Call(["status", "panel", .. member])).Error.Split("Silo ").Length == 3);
        Assert.Equal(0, (await workspace.Call(["cancel", "panel", .. member])).Status);

        // The stranger trusts both authorities, so it is the silos that turn it away.
        var both = workspace.Write("both.pem", $"{File.ReadAllText(ours.File)}\n{File.ReadAllText(theirs.File)}");
        foreach (var flags in new[] { [], Flags(theirs.Issue("stranger"), both) })
        {
            Assert.Contains("same --tls settings", (await workspace.Call(["status", "panel", .. flags])).Error);
        }

        var mismatch = await workspace.Call(["status", "panel", .. Flags(theirs.Issue("lost"), ours.File)]);
        Assert.Contains("is not valid under the authority", mismatch.Error);
        var second = await workspace.Call("serve", "--bind", "127.0.0.2", "--silo-port", $"{port}");
        Assert.Equal(2, second.Status);
        Assert.Contains("is in use", second.Error);
        Assert.Contains("Orleans", host.Log);
        Assert.DoesNotContain("hush", host.Log);
    }

    [Fact]
    public async Task Without_a_silo_a_run_is_refused_and_the_store_can_still_be_read_and_cleared()
    {
        var url = server.NewDatabase();
        using var workspace = new Workspace(url);
        var answer = await workspace.Call("run", workspace.Study);
        Assert.Equal(2, answer.Status);
        Assert.Contains($"No silo of {DatabaseUrl.Parse(url)} is up", answer.Error);
        Assert.Empty((await workspace.Call("results", "panel", "--format", "json")).Rows);
        Assert.Equal(0, (await workspace.Call("delete", "panel")).Status);
    }

    private static string[] Flags((string Certificate, string Key) own, string authority) =>
        ["--tls-certificate", own.Certificate, "--tls-key", own.Key, "--tls-authority", authority];
}
