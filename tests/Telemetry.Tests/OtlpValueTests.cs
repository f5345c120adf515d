using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PlateSweep.Telemetry.Tests;

/// <summary>Real processes, with values at which the SDK would throw or fall silent.</summary>
public sealed class OtlpValueTests
{
    private static readonly string[] Signals = ["TRACES", "METRICS", "LOGS"];

    private static readonly string[] Limits =
    [
        "ATTRIBUTE_VALUE_LENGTH_LIMIT", "ATTRIBUTE_COUNT_LIMIT", "SPAN_ATTRIBUTE_VALUE_LENGTH_LIMIT",
        "SPAN_EVENT_COUNT_LIMIT", "SPAN_LINK_COUNT_LIMIT", "EVENT_ATTRIBUTE_COUNT_LIMIT", "LINK_ATTRIBUTE_COUNT_LIMIT",
        "LOGRECORD_ATTRIBUTE_VALUE_LENGTH_LIMIT", "LOGRECORD_ATTRIBUTE_COUNT_LIMIT", "SPAN_ATTRIBUTE_COUNT_LIMIT",
    ];

    private static readonly string[] Timeouts =
        ["EXPORTER_OTLP_TIMEOUT", "BSP_EXPORT_TIMEOUT", "BLRP_EXPORT_TIMEOUT", "METRIC_EXPORT_TIMEOUT"];

    private static readonly string[] OtherNumbers =
    [
        "EXPORTER_OTLP_LOGS_TIMEOUT", "BSP_SCHEDULE_DELAY", "BSP_MAX_QUEUE_SIZE", "BSP_MAX_EXPORT_BATCH_SIZE",
        "BLRP_SCHEDULE_DELAY", "BLRP_MAX_QUEUE_SIZE", "BLRP_MAX_EXPORT_BATCH_SIZE", "METRIC_EXPORT_INTERVAL",
        "METRIC_EXPORT_MAX_BATCH_SIZE",
    ];

    private static readonly string[] Texts =
    [
        "SDK_DISABLED", "RESOURCE_ATTRIBUTES", "PROPAGATORS", "LOG_LEVEL", "TRACES_SAMPLER", "TRACES_EXPORTER", "CONFIG_FILE",
        "METRICS_EXEMPLAR_FILTER", "EXPORTER_OTLP_ENDPOINT", "EXPORTER_OTLP_HEADERS", "EXPORTER_OTLP_TRACES_HEADERS",
        "EXPORTER_OTLP_COMPRESSION", "EXPORTER_OTLP_CERTIFICATE", "EXPORTER_OTLP_CLIENT_CERTIFICATE", "EXPORTER_OTLP_INSECURE",
        "EXPORTER_OTLP_METRICS_PROTOCOL", "EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE", "DOTNET_EXPERIMENTAL_OTLP_RETRY",
        "EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION",
    ];

    [Fact]
    public async Task With_all_else_bad_a_server_and_its_client_warn_once_of_each_and_send_to_the_good_endpoints()
    {
        await using var receiver = await OtlpReceiver.Start(isGrpc: false);
        using var workspace = FourPoints.NewWorkspace();
        Set(workspace, "-5", [.. Limits, .. Timeouts, .. OtherNumbers]);
        Set(workspace, "ann:hidden", Texts);
        Set(workspace, "http/json", "EXPORTER_OTLP_PROTOCOL");
        var bad = workspace.Variables.Keys.Order().ToList();
        foreach (var signal in Signals)
        {
            Set(workspace, $"{receiver.Url}/{signal.ToLowerInvariant()}", $"EXPORTER_OTLP_{signal}_ENDPOINT");
        }

        var silo = await workspace.Serve("--log-level", "information");
        var client = await workspace.StartRun("--set", "t=[1, 2]").WaitForExit();
        var server = await silo.Terminate();

        Assert.True((client.Status, server.Status) == (0, 0), workspace.Log);
        Assert.Equal(bad, Warned(client.Error));
        Assert.Equal(bad, Warned(server.Error));
        Assert.Equal(["/logs", "/metrics", "/traces"], receiver.Exports.Select(export => export.Path).Distinct().Order());
        Assert.DoesNotContain("hidden", workspace.Log + receiver.Text(""));
    }

    [Fact]
    public async Task A_run_takes_the_odd_values_that_are_good_and_sends_over_mutual_TLS()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = SelfSigned(key);
        await using var receiver = await OtlpReceiver.Start(isGrpc: true, certificate);
        using var workspace = FourPoints.NewWorkspace();
        var file = workspace.Write("own.pem", certificate.ExportCertificatePem());
        Set(workspace, receiver.Url, "EXPORTER_OTLP_ENDPOINT");
        Set(workspace, file, [.. Signals.Select(signal => $"EXPORTER_OTLP_{signal}_CERTIFICATE")]);
        Set(workspace, file, "EXPORTER_OTLP_CLIENT_CERTIFICATE");
        Set(workspace, workspace.Write("own.key", key.ExportPkcs8PrivateKeyPem()), "EXPORTER_OTLP_CLIENT_KEY");
        Set(workspace, "0", [.. Limits, .. Timeouts]);
        Set(workspace, "100", "BSP_MAX_QUEUE_SIZE", "BLRP_MAX_QUEUE_SIZE");
        Set(workspace, $"{int.MaxValue}", "BSP_SCHEDULE_DELAY", "METRIC_EXPORT_INTERVAL", "METRIC_EXPORT_MAX_BATCH_SIZE");
        Set(workspace, "", "TRACES_SAMPLER", "LOGS_EXPORTER", "EXPORTER_OTLP_LOGS_ENDPOINT");
        Set(workspace, "GRPC", "EXPORTER_OTLP_PROTOCOL");
        Set(workspace, "GZip", "EXPORTER_OTLP_TRACES_COMPRESSION");
        Set(workspace, "LowMemory", "EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE");
        Set(workspace, "key=a%2Cb=, User-Agent=wings/2,", "EXPORTER_OTLP_HEADERS");
        Set(workspace, "team=ribs%2Cspars,", "RESOURCE_ATTRIBUTES");
        Assert.True(await workspace.Run("--set", "t=[1, 2]") == 0, workspace.Log);

        Assert.Empty(Warned(workspace.Log));
        Assert.Contains(receiver.Spans, span => span.Name == "point");
        Assert.Contains("ribs,spars", receiver.Text("metrics"));
        Assert.Contains("Revision 1 started", receiver.Text("logs"));
        Assert.All(receiver.Exports, export =>
        {
            Assert.Equal(("a,b=", export.Path.Contains("trace")), (export.Key, export.IsCompressed));
            Assert.StartsWith("wings/2 ", export.Agent);
        });
    }

    private static void Set(Workspace workspace, string value, params string[] names) =>
        Array.ForEach(names, name => workspace.Variables[$"OTEL_{name}"] = value);

    private static IEnumerable<string> Warned(string log) => log.Split('\n')
        .Where(line => line.StartsWith("Warning: OTEL_", StringComparison.Ordinal))
        .Select(line => line.Split(' ')[1])
        .Order();

    private static X509Certificate2 SelfSigned(ECDsa key)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=collector", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
    }
}
