using System.Text.Json;

namespace PlateSweep.Telemetry.Tests;

public sealed class GrafanaTests
{
    /// <summary>These metrics stay at zero, since nothing goes wrong with the cluster here.</summary>
    private static readonly string[] AtZero = ["leases_returned", "studies_stalled", "database_outage", "links_broken"];

    [Fact]
    public async Task Each_query_of_the_dashboard_finds_data_in_a_real_Prometheus()
    {
        using var workspace = FourPoints.NewWorkspace();
        using var http = Loopback.NewHttpClient();
        var silo = await workspace.Serve();
        var prometheus = await StartPrometheus(workspace, silo.Web);

        // A counter's rise is seen only after a first scrape.
        await Wait.Until(() => Finds(http, prometheus, "platesweep_workers"), () => workspace.Log);
        Assert.Equal(1, await workspace.Run());
        Assert.Equal(0, await workspace.Run("--set", "t={from: 1, to: 2, count: 1000000}", "--detach"));

        var queries = Queries();
        Assert.NotEmpty(queries);
        foreach (var query in queries)
        {
            await Wait.Until(() => Finds(http, prometheus, query), () => query);
        }
    }

    private static List<string> Queries() =>
    [
        .. from panel in JsonElement.Parse(Checkout.Text("deploy/grafana/platesweep.json")).GetProperty("panels").EnumerateArray()
           from target in panel.GetProperty("targets").EnumerateArray()
           select $"{target.GetProperty("expr")}".Replace("$__rate_interval", "40s").Replace("$__range", "1800s"),
    ];

    private static async Task<Uri> StartPrometheus(Workspace workspace, Uri silo)
    {
        var settings = workspace.Write("prometheus.yml", $$"""
            global: {scrape_interval: 1s}
            scrape_configs: [{job_name: platesweep, static_configs: [{targets: ["{{silo.Authority}}"]}]}]
            """);
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        string[] arguments =
            [$"--config.file={settings}", $"--storage.tsdb.path={workspace.PathOf("series")}", $"--web.listen-address={address}"];
        var server = workspace.Start(Programs.Installed("prometheus", package: "prometheus", arguments));
        await server.WaitToLog("Server is ready");
        return new Uri($"http://{address}");
    }

    private static async Task<bool> Finds(HttpClient http, Uri prometheus, string query)
    {
        var answer = await http.GetStringAsync(new Uri(prometheus, $"/api/v1/query?query={Uri.EscapeDataString(query)}"));
        return JsonElement.Parse(answer).GetProperty("data").GetProperty("result").EnumerateArray().Any(series =>
            double.TryParse(series.GetProperty("value")[1].GetString(), out var value)
            && double.IsFinite(value)
            && (value > 0 || AtZero.Any(query.Contains)));
    }
}
