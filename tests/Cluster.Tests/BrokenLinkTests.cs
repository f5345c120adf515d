using System.Net;

namespace PlateSweep.Cluster.Tests;

public sealed class BrokenLinkTests
{
    /// <summary>A third silo reaches both ends of the link, so Orleans declares neither dead.</summary>
    [Fact]
    public async Task Two_silos_mend_their_link_and_if_they_cannot_the_younger_fails_its_health_check_and_exits()
    {
        using var server = new PostgresServer();
        using var olderRelay = new Relay("127.0.0.2", peer: "127.0.0.3");
        using var youngerRelay = new Relay("127.0.0.3", peer: "127.0.0.2");
        using var workspace = new Workspace(server.NewDatabase());
        var silos = await Task.WhenAll(workspace.Serve(olderRelay.Flags), workspace.Serve());
        var older = silos[0];
        var younger = await workspace.Serve(youngerRelay.Flags);
        Task Until(SiloProcess silo, HttpStatusCode status) =>
            Wait.Until(async () => await HealthOf(silo, workspace.Log) == status, () => workspace.Log);

        olderRelay.Break(alsoNewOnes: false);
        youngerRelay.Break(alsoNewOnes: false);
        await Wait.Until(() => workspace.Log.Contains("lives, but does not answer this one"), () => workspace.Log);
        await Until(older, HttpStatusCode.OK);
        await Until(younger, HttpStatusCode.OK);

        olderRelay.Break(alsoNewOnes: true);
        youngerRelay.Break(alsoNewOnes: true);
        await Until(younger, HttpStatusCode.ServiceUnavailable);
        Assert.Equal(1, (await younger.Metrics()).Value("links_broken"));
        var exit = await younger.WaitForExit();
        Assert.Equal(1, exit.Status);
        Assert.Contains($"cannot reach the living silo {older.Endpoint}", exit.Error);
        await Until(older, HttpStatusCode.OK);
    }

    /// <returns>Null if the silo is closing its port.</returns>
    private static async Task<HttpStatusCode?> HealthOf(SiloProcess silo, string log)
    {
        Assert.True(silo.IsAlive, log);
        using var http = Loopback.NewHttpClient();
        try
        {
            using var answer = await http.GetAsync(new Uri(silo.Web, "/healthz"));
            return answer.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }
}
