using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using PlateSweep.Grains.Monitoring;

namespace PlateSweep.Silo.Telemetry;

/// <summary>Sets up OpenTelemetry: Prometheus if asked for, and OTLP for each signal that the variables want.</summary>
internal static class Exporters
{
    public static void Add(IHostApplicationBuilder builder, bool withPrometheus)
    {
        builder.Configuration.AddInMemoryCollection(OtlpVariables.OfProcess.ForSdk);
        var version = typeof(Exporters).Assembly.GetName().Version?.ToString(3);
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService("platesweep", serviceVersion: version)
            .AddEnvironmentVariableDetector());
        telemetry.WithMetrics(metrics => metrics.AddMeter(SiloMetrics.MeterName));

        // The client of a cluster has no silo, and so no metrics.
        builder.Services.ConfigureOpenTelemetryMeterProvider((services, _) => services.GetService<SiloMetrics>()?.Publish());
        if (withPrometheus)
        {
            telemetry.WithMetrics(metrics => metrics.AddPrometheusExporter());
        }

        if (OtlpOptions(OtlpVariables.Metrics) is { } ofMetrics)
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter(OtlpVariables.Metrics, ofMetrics));
        }

        if (OtlpOptions(OtlpVariables.Traces) is { } ofTraces)
        {
            telemetry.WithTracing(traces => traces.AddSource(Tracing.SourceName).AddOtlpExporter(OtlpVariables.Traces, ofTraces));
            builder.Services.AddSingleton<IOutgoingGrainCallFilter, StartTracer>();
        }

        if (OtlpOptions(OtlpVariables.Logs) is { } ofLogs)
        {
            telemetry.WithLogging(
                logs => logs.AddOtlpExporter(OtlpVariables.Logs, ofLogs),
                options => options.IncludeFormattedMessage = true);
        }
    }

    /// <summary>Null for a signal that is not to be sent.</summary>
    private static Action<OtlpExporterOptions>? OtlpOptions(string signal)
    {
        if (!OtlpVariables.OfProcess.Targets.TryGetValue(signal, out var target))
        {
            return null;
        }

        return options =>
        {
            options.Protocol = target.UsesGrpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
            options.Compression = target.UsesGzip ? OtlpExportCompression.GZip : OtlpExportCompression.None;
            options.TimeoutMilliseconds = target.TimeoutMilliseconds;
            options.UserAgentProductIdentifier = target.UserAgent;
            options.HttpClientFactory = target.NewClient;

            // The SDK appends the signal's path to the endpoint only if that was never set, not even to its own value.
            if (target.Endpoint is { } endpoint)
            {
                options.Endpoint = endpoint;
            }
        };
    }

    /// <summary>Traces the calls that start a study.</summary>
    private sealed class StartTracer : IOutgoingGrainCallFilter
    {
        public Task Invoke(IOutgoingGrainCallContext context) => Tracing.TraceStarts(context);
    }
}
