using PlateSweep.Storage;
using PlateSweep.Storage.Tests;

namespace PlateSweep.Cluster.Tests;

/// <summary>The commands as clients of a server.</summary>
public sealed class ServeTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private const string Endless = "t={from: 1, to: 2, count: 10000000}";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_study_outlives_its_client_and_its_silo_until_it_is_cancelled_and_deleted(bool isCluster)
    {
        using var desk = new Desk(isCluster ? server.NewDatabase() : null);
        using (var first = SiloProcess.Serve(desk.StoreFlags))
        {
            await first.Ready();
            Assert.Equal("ok\n", await first.Health());
            Assert.All(Desk.ListeningAddresses(first.Id), address => Assert.Equal("0100007F", address));
            Assert.Equal([1, 3, 2], (await desk.Call("run", desk.Study, "--format", "json")).Numbers("t"));

            var (client, closed) = desk.Start("run", desk.Study, "--set", Endless);
            await desk.WaitForRows(moreThan: 3);
            client.Kill();
            await closed;
            await desk.WaitForRows(desk.Done + 100);
            Assert.Equal((0, "Stopped."), (await first.Terminate(), first.Log.Trim().Split('\n')[^1]));
        }

        var idle = await desk.Call("list");
        Assert.Contains(isCluster ? "unknown" : "stopped", idle.Output);
        Assert.Equal(isCluster, idle.Error.Contains("is up. Start one", StringComparison.Ordinal));

        var before = desk.Done;
        using var second = SiloProcess.Serve(desk.StoreFlags);
        await second.Ready();
        await desk.WaitForRows(before);
        await Patience.Until(async () => (await desk.Call("status", "panel")).Error.Contains($"Silo {second.Endpoint}: "));

        var watch = Task.Run(() => desk.Call("status", "panel", "--watch", "--format", "json"));
        Assert.Contains("Cancelled panel, revision 2", (await desk.Call("cancel", "panel")).Error);
        var watched = await watch.WaitAsync(Patience.Limit);
        Assert.Equal((1, "stopped"), (watched.Status, watched.Rows[0].GetProperty("state").GetString()));
        Assert.Contains("is not running", (await desk.Call("cancel", "panel")).Error);

        before = desk.Done;
        Assert.Equal(0, (await desk.Call("run", desk.Study, "--set", Endless, "--detach")).Status);
        await desk.WaitForRows(before);
        Assert.Contains("Deleted 2 revisions of panel", (await desk.Call("delete", "panel")).Error);
        Assert.Empty((await desk.Call("list", "--format", "json")).Rows);
        Assert.Contains("3 new, 0 reused", (await desk.Call("run", desk.Study)).Error);
    }

    [Fact]
    public async Task The_host_runs_from_variables_and_lets_in_only_certificates_of_its_authority()
    {
        var url = server.NewDatabase();
        using var desk = new Desk(url);
        var (ours, theirs) = (new Authority(desk.PathOf("ours")), new Authority(desk.PathOf("theirs")));
        var (own, port) = (ours.Issue("silo"), PostgresServer.FreePort());
        using var host = SiloProcess.Host(
            ("PLATESWEEP_DATABASE", url), ("PLATESWEEP_ADVERTISE", "127.0.0.2"), ("PLATESWEEP_SILO_PORT", $"{port}"),
            ("PLATESWEEP_URLS", "http://127.0.0.1:0"), ("PLATESWEEP_LOG_LEVEL", "information"),
            ("PLATESWEEP_TLS_CERTIFICATE", own.Certificate), ("PLATESWEEP_TLS_KEY", own.Key),
            ("PLATESWEEP_TLS_AUTHORITY", ours.File));
        using var peer = SiloProcess.Serve([.. desk.StoreFlags, .. Flags(ours.Issue("peer"), ours.File)]);
        await Task.WhenAll(host.Ready(), peer.Ready());
        Assert.Equal($"127.0.0.2:{port}", host.Endpoint.ToString());

        var member = Flags(ours.Issue("client"), ours.File);
        Assert.Equal(0, (await desk.Call(["run", desk.Study, "--set", Endless, "--detach", .. member])).Status);
        await Patience.Until(async () => (await desk.Call(["status", "panel", .. member])).Error.Split("Silo ").Length == 3);
        Assert.Equal(0, (await desk.Call(["cancel", "panel", .. member])).Status);

        // The stranger trusts both authorities, so it is the silos that turn it away.
        File.WriteAllText(desk.PathOf("both.pem"), $"{File.ReadAllText(ours.File)}\n{File.ReadAllText(theirs.File)}");
        foreach (var flags in new[] { [], Flags(theirs.Issue("stranger"), desk.PathOf("both.pem")) })
        {
            Assert.Contains("same --tls settings", (await desk.Call(["status", "panel", .. flags])).Error);
        }

        var mismatch = await desk.Call(["status", "panel", .. Flags(theirs.Issue("lost"), ours.File)]);
        Assert.Contains("is not valid under the authority", mismatch.Error);
        var twin = await desk.Call("serve", "--bind", "127.0.0.2", "--silo-port", $"{port}");
        Assert.Equal((2, true), (twin.Status, twin.Error.Contains("is in use", StringComparison.Ordinal)));
        Assert.Contains("Orleans", host.Log);
        Assert.DoesNotContain("hush", host.Log);
    }

    [Fact]
    public async Task Without_a_silo_a_run_is_refused_and_the_store_can_still_be_read_and_cleared()
    {
        var url = server.NewDatabase();
        using var desk = new Desk(url);
        var answer = await desk.Call("run", desk.Study);
        Assert.Equal(2, answer.Status);
        Assert.Contains($"No silo of {DatabaseUrl.Parse(url)} is up", answer.Error);
        Assert.Empty((await desk.Call("results", "panel", "--format", "json")).Rows);
        Assert.Equal(0, (await desk.Call("delete", "panel")).Status);
    }

    private static string[] Flags((string Certificate, string Key) own, string authority) =>
        ["--tls-certificate", own.Certificate, "--tls-key", own.Key, "--tls-authority", authority];
}
