using System.Text.Json;

namespace PlateSweep.Telemetry.Tests;

public sealed class ServerTests
{
    private const string Token = "5d2a0c1e-secret-of-the-silo-77f0a9b3";

    [Fact]
    public async Task A_server_counts_each_row_shows_its_grains_and_logs_no_secret()
    {
        using var workspace = FourPoints.NewWorkspace();
        workspace.Variables["PLATESWEEP_TOKEN"] = Token;
        using var http = Loopback.NewHttpClient();
        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        var silo = await workspace.Serve("--log-level", "debug", "--log-format", "json");
        await workspace.Run();
        await workspace.Run("--set", "t=[1, 2, 4]");

        var page = new MetricsPage(await http.GetStringAsync(new Uri(silo.Web, "/metrics")));
        Assert.Equal(4, page.Value("points_total", "solved"));
        Assert.Equal(1, page.Value("points_total", "failed"));
        Assert.Equal(2, page.Value("points_total", "reused"));
        Assert.Equal(5, page.Value("point_duration_seconds_count"));

        // Each revision makes its own mesh.
        Assert.Equal((2, 2), (page.Value("cache_lookups_total", "hit"), page.Value("cache_lookups_total", "miss")));
        Assert.Equal((1, 0), (page.Value("workers"), page.Value("workers_busy")));
        Assert.Equal((0, 0), (page.Value("queue_depth"), page.Value("studies_running")));
        Assert.All(
            ["mesh", "projectors", "matrices", "factor", "eigen", "store"],
            phase => Assert.True(page.Value("phase_seconds_total", phase) > 0, phase));
        Assert.All(
            page.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Matches("^(#|platesweep_|target_info)", line));

        Assert.Contains("Orleans", await http.GetStringAsync(new Uri(silo.Web, "/dashboard/")));
        var counters = new Uri(silo.Web, "/dashboard/DashboardCounters");
        await Wait.Until(async () => (await http.GetStringAsync(counters)).Contains("SolverGrain"));

        // The log is complete only when the server has stopped.
        await http.GetStringAsync(new Uri(silo.Web, $"/healthz?token={Token}"));
        var stopped = await silo.Terminate();
        Assert.DoesNotContain(Token, workspace.Log);
        var started = JsonElement.Parse(stopped.Error.Split('\n').First(line => line.Contains("Revision 2 started")));
        Assert.Equal(3, started.GetProperty("State").GetProperty("Points").GetInt32());
    }
}
