using PlateSweep.Storage;

namespace PlateSweep.Telemetry.Tests;

public sealed class OtlpTests
{
    private static readonly string[] Chain = ["sub-mesh", "point", "batch", "study", "start"];

    [Fact]
    public async Task A_plain_run_sends_its_trace_metrics_and_logs_before_it_ends()
    {
        await using var receiver = await OtlpReceiver.Start(isGrpc: true);
        using var workspace = FourPoints.NewWorkspace();
        workspace.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Url;
        workspace.Variables["OTEL_EXPORTER_OTLP_HEADERS"] = "key=secret-of-the-collector";
        workspace.Variables["OTEL_SERVICE_NAME"] = "wing-sweeps";
        Assert.Equal(1, await workspace.Run());

        Assert.Equal(Chain, Ancestry(receiver.Spans));
        Assert.Contains("platesweep.point.duration", receiver.Text("metrics"));
        Assert.Contains("platesweep.queue.depth", receiver.Text("metrics"));
        Assert.Contains("wing-sweeps", receiver.Text("metrics"));
        Assert.Contains("Revision 1 started with 4 points to go.", receiver.Text("logs"));
        Assert.All(receiver.Exports, export => Assert.Equal("secret-of-the-collector", export.Key));
        Assert.DoesNotContain("secret-of-the-collector", receiver.Text("") + workspace.Log);
    }

    [Fact]
    public async Task A_trace_reaches_from_a_client_into_a_server_and_only_the_signals_asked_for_are_sent()
    {
        await using var receiver = await OtlpReceiver.Start(isGrpc: false);
        using var workspace = FourPoints.NewWorkspace();
        workspace.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Url;
        workspace.Variables["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = $"{receiver.Url}/our-traces";
        workspace.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        workspace.Variables["OTEL_LOGS_EXPORTER"] = "none";
        workspace.Variables["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        workspace.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "200";
        await workspace.Serve("--log-level", "information");
        await workspace.Run();

        await Wait.Until(() => receiver.Spans.Exists(span => span.Name == "study"), () => workspace.Log);
        Assert.Equal(Chain, Ancestry(receiver.Spans));
        Assert.Equal(["/our-traces", "/v1/metrics"], receiver.Exports.Select(export => export.Path).Distinct().Order());
    }

    [Fact]
    public async Task A_plain_run_loads_nothing_of_OpenTelemetry_unless_asked()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads the process's libraries from /proc.");
        using var workspace = FourPoints.NewWorkspace();
        workspace.Variables["OTEL_TRACES_EXPORTER"] = "console";
        var run = workspace.StartRun("--set", "t={from: 1, to: 2, count: 100000}", "--workers", "1");
        await run.WaitToLog("points");
        using var store = Store.OpenFolder(workspace.Data);
        await Wait.Until(() => store.Revisions.TallyOf(1).Done > 0, () => workspace.Log);

        var libraries = File.ReadAllText($"/proc/{run.Id}/maps");
        Assert.Contains("Warning: OTEL_TRACES_EXPORTER", workspace.Log);
        Assert.Contains("Orleans.Runtime", libraries);
        Assert.DoesNotContain("OpenTelemetry", libraries);
    }

    /// <summary>The names of a sub-mesh's span and of those above it.</summary>
    private static IEnumerable<string> Ancestry(List<Span> spans)
    {
        var span = spans.Find(each => each.Name == Chain[0]);
        while (span is not null)
        {
            yield return span.Name;
            var parent = span.Parent;
            span = spans.Find(each => each.Id == parent);
        }
    }
}
