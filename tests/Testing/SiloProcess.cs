using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;

namespace PlateSweep.Testing;

/// <summary>A real server with one worker.</summary>
public sealed class SiloProcess(ProcessStartInfo start) : ChildProcess(start.With(("PLATESWEEP_WORKERS", "1")))
{
    private const string Greeting = @"Serving \S+ at (?<web>\S+): silo (?<silo>\S+),";

    public IPEndPoint Endpoint => IPEndPoint.Parse(Regex.Match(Log, Greeting).Groups["silo"].Value);

    public Uri Web => new(Regex.Match(Log, Greeting).Groups["web"].Value);

    public bool HasStarted => Regex.IsMatch(Log, Greeting);

    /// <summary>Starts <c>platesweep serve</c>.</summary>
    public static SiloProcess Serve(string[] arguments, params (string, string)[] variables) =>
        new(Programs.Command(["serve", .. arguments]).With(variables));

    /// <summary>Starts the host by itself.</summary>
    public static SiloProcess Host(params (string, string)[] variables) =>
        new(Programs.Assembly("PlateSweep.Silo.dll").With(variables));

    public Task Ready() => WaitToLog(Greeting);

    public Task<string> Health() => Get("/healthz");

    public async Task<MetricsPage> Metrics() => new(await Get("/metrics"));

    private async Task<string> Get(string path)
    {
        using var http = Loopback.NewHttpClient();
        return await http.GetStringAsync(new Uri(Web, path));
    }
}
