using System.Text.Json;
using System.Text.RegularExpressions;

namespace PlateSweep.Telemetry.Tests;

public sealed class ServerTests
{
    private const string Token = "5d2a0c1e-secret-of-the-silo-77f0a9b3";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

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

        var page = await http.GetStringAsync(new Uri(silo.Web, "/metrics"), Cancellation);
        double Value(string name, string label = "") =>
            JsonElement.Parse(Regex.Match(page, $@"^platesweep_{name}(\{{.*{label}.*\}})? (\S+)", RegexOptions.Multiline)
                is { Success: true } line ? line.Groups[2].Value : throw new KeyNotFoundException($"{name}\n{page}")).GetDouble();
        Assert.Equal(
            (4, 1, 2), (Value("points_total", "solved"), Value("points_total", "failed"), Value("points_total", "reused")));
        Assert.Equal(5, Value("point_duration_seconds_count"));

        // Each revision makes its own mesh.
        Assert.Equal((2, 2), (Value("cache_lookups_total", "hit"), Value("cache_lookups_total", "miss")));
        Assert.Equal((1, 0), (Value("workers"), Value("workers_busy")));
        Assert.Equal((0, 0), (Value("queue_depth"), Value("studies_running")));
        Assert.All(
            ["mesh", "projectors", "matrices", "factor", "eigen", "store"],
            phase => Assert.True(Value("phase_seconds_total", phase) > 0, phase));
        Assert.All(page.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.Matches("^(#|platesweep_|target_info)", line));

        Assert.Contains("Orleans", await http.GetStringAsync(new Uri(silo.Web, "/dashboard/"), Cancellation));
        var counters = new Uri(silo.Web, "/dashboard/DashboardCounters");
        await Wait.Until(async () => (await http.GetStringAsync(counters, Cancellation)).Contains("SolverGrain"));

        (await http.GetAsync(new Uri(silo.Web, $"/healthz?token={Token}"), Cancellation)).Dispose();
        await Task.Delay(300, Cancellation);
        Assert.DoesNotContain(Token, workspace.Log);
        var started = JsonElement.Parse(workspace.Log.Split('\n').First(line => line.Contains("Revision 2 started")));
        Assert.Equal(3, started.GetProperty("State").GetProperty("Points").GetInt32());
    }
}
