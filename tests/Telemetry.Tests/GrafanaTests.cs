using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace PlateSweep.Telemetry.Tests;

public sealed class GrafanaTests
{
    /// <summary>Nothing goes wrong with the cluster here.</summary>
    private const string AtZero = "platesweep_leases_returned_total";

    [Fact]
    public async Task Each_query_of_the_dashboard_finds_data_in_a_real_Prometheus()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, "prometheus"))),
            "It needs 'prometheus' on the PATH.");
        using var bench = new Bench();
        var silo = await bench.Serve();
        var prometheus = await StartPrometheus(bench, silo);

        // A counter's rise is seen only after a first scrape.
        await Patience.Until(() => Finds(bench, prometheus, "platesweep_workers"), () => bench.Log);
        Assert.Equal(1, await bench.Run());
        Assert.Equal(0, await bench.Run("--set", "t={from: 1, to: 2, count: 1000000}", "--detach"));

        var queries = Queries();
        Assert.NotEmpty(queries);
        foreach (var query in queries)
        {
            await Patience.Until(() => Finds(bench, prometheus, query), () => query);
        }
    }

    private static List<string> Queries() =>
    [
        .. from panel in JsonElement.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "dashboard.json")))
               .GetProperty("panels").EnumerateArray()
           from target in panel.GetProperty("targets").EnumerateArray()
           select $"{target.GetProperty("expr")}".Replace("$__rate_interval", "40s").Replace("$__range", "1800s"),
    ];

    private static async Task<Uri> StartPrometheus(Bench bench, Uri silo)
    {
        File.WriteAllText(bench.PathOf("prometheus.yml"), $$"""
            global: {scrape_interval: 1s}
            scrape_configs: [{job_name: platesweep, static_configs: [{targets: ["{{silo.Authority}}"]}]}]
            """);
        var address = FreeAddress();
        var server = bench.Start(
            "prometheus", $"--config.file={bench.PathOf("prometheus.yml")}", $"--storage.tsdb.path={bench.PathOf("series")}",
            $"--web.listen-address={address}");
        await bench.Await(server, "Server is (ready)");
        return new Uri($"http://{address}");
    }

    private static EndPoint FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint;
    }

    private static async Task<bool> Finds(Bench bench, Uri prometheus, string query)
    {
        var answer = await bench.Http.GetStringAsync(new Uri(prometheus, $"/api/v1/query?query={Uri.EscapeDataString(query)}"));
        return JsonElement.Parse(answer).GetProperty("data").GetProperty("result").EnumerateArray().Any(series =>
            double.TryParse(series.GetProperty("value")[1].GetString(), out var value)
            && double.IsFinite(value) && (value > 0 || query.Contains(AtZero)));
    }
}
