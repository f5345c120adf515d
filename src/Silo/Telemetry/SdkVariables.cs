using System.Globalization;
using static PlateSweep.Silo.Telemetry.VariableRules;

namespace PlateSweep.Silo.Telemetry;

/// <summary>The variables that the SDK reads by itself. It throws at some bad values and hides others, so it gets none.</summary>
internal sealed class SdkVariables
{
    private const int DefaultQueue = 2048;
    private const int DefaultBatch = 512;

    /// <summary>The SDK allocates a queue whole, at the start.</summary>
    private const int LongestQueue = 10_000_000;

    private const string Sampler = "OTEL_TRACES_SAMPLER";
    private const string Default = "The default is used.";
    private const string TraceContext = "Traces are handed on as W3C trace context.";

    private static readonly string[] Samplers = ["always_on", "always_off", "traceidratio"];
    private static readonly string[] Exemplars = ["always_on", "always_off", "trace_based"];

    private static readonly (string Name, VariableRule<string> Rule, string Instead)[] Plain =
    [
        ("SERVICE_NAME", AnyText, Default),
        ("RESOURCE_ATTRIBUTES", Attributes, "None of its attributes is used."),
        ("PROPAGATORS", ListOf("tracecontext", "baggage"), TraceContext),
        ("TRACES_SAMPLER", OneOf([.. Samplers, .. Samplers.Select(name => $"parentbased_{name}")]), Use("parentbased_always_on")),
        ("BSP_SCHEDULE_DELAY", Interval, Use(5000)),
        ("BSP_EXPORT_TIMEOUT", VariableRules.Timeout, Use(30000)),
        ("BLRP_SCHEDULE_DELAY", Interval, Use(5000)),
        ("BLRP_EXPORT_TIMEOUT", VariableRules.Timeout, Use(30000)),
        ("METRIC_EXPORT_INTERVAL", Interval, Use(60000)),
        ("METRIC_EXPORT_TIMEOUT", VariableRules.Timeout, Use(30000)),
        ("METRIC_EXPORT_MAX_BATCH_SIZE", Integer(least: 1), "Metrics are sent in one batch."),
        ("METRICS_EXEMPLAR_FILTER", OneOf(Exemplars), "No exemplars are sent."),
        ("EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE", OneOf("cumulative", "delta", "lowmemory"), Use("cumulative")),
        (
            "EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION",
            OneOf("explicit_bucket_histogram", "base2_exponential_bucket_histogram"),
            Use("explicit_bucket_histogram")),
        ("ATTRIBUTE_VALUE_LENGTH_LIMIT", Integer(least: 0), "There is no common limit."),
        ("ATTRIBUTE_COUNT_LIMIT", Integer(least: 0), Use(128)),
        ("SPAN_ATTRIBUTE_VALUE_LENGTH_LIMIT", Integer(least: 0), UseLimit("OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT")),
        ("SPAN_ATTRIBUTE_COUNT_LIMIT", Integer(least: 0), UseLimit("OTEL_ATTRIBUTE_COUNT_LIMIT")),
        ("SPAN_EVENT_COUNT_LIMIT", Integer(least: 0), Use(128)),
        ("SPAN_LINK_COUNT_LIMIT", Integer(least: 0), Use(128)),
        ("EVENT_ATTRIBUTE_COUNT_LIMIT", Integer(least: 0), UseLimit("OTEL_SPAN_ATTRIBUTE_COUNT_LIMIT")),
        ("LINK_ATTRIBUTE_COUNT_LIMIT", Integer(least: 0), UseLimit("OTEL_SPAN_ATTRIBUTE_COUNT_LIMIT")),
        ("LOGRECORD_ATTRIBUTE_VALUE_LENGTH_LIMIT", Integer(least: 0), UseLimit("OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT")),
        ("LOGRECORD_ATTRIBUTE_COUNT_LIMIT", Integer(least: 0), UseLimit("OTEL_ATTRIBUTE_COUNT_LIMIT")),
        ("LOG_LEVEL", OneOf("trace", "debug", "info", "information", "warn", "warning", "error", "none"), Use("warn")),
        ("DOTNET_SELF_DIAGNOSTICS_SINKS", ListOf("none", "file", "stdout", "stderr", "console"), Default),
        ("DOTNET_SELF_DIAGNOSTICS_LOG_DIRECTORY", AnyText, Default),
        ("DOTNET_SELF_DIAGNOSTICS_ENV_VARS", OneOf("none", "names", "knownsafe", "all"), Default),
        ("DOTNET_EXPERIMENTAL_METRICS_EXEMPLAR_FILTER_HISTOGRAMS", OneOf(Exemplars), Use("OTEL_METRICS_EXEMPLAR_FILTER")),
        ("DOTNET_EXPERIMENTAL_OTLP_EMIT_EVENT_LOG_ATTRIBUTES", VariableRules.Boolean, Use("false")),

        // With "disk" the SDK throws unless the folder passes checks of its own, and a silo keeps nothing on its disk.
        ("DOTNET_EXPERIMENTAL_OTLP_RETRY", OneOf("in_memory"), "An export that fails is not tried again."),
    ];

    private static readonly (string[] Names, string Instead)[] Unsupported =
    [
        (["CONFIG_FILE", "EXPERIMENTAL_CONFIG_FILE"], "The other OTEL_ variables are used instead."),
        (["ENTITIES"], Use("OTEL_RESOURCE_ATTRIBUTES")),
        (["EXPORTER_ZIPKIN_ENDPOINT", "EXPORTER_ZIPKIN_TIMEOUT", "EXPORTER_ZIPKIN_PROTOCOL"], "Traces are sent over OTLP only."),
        (["EXPORTER_PROMETHEUS_HOST", "EXPORTER_PROMETHEUS_PORT"], "A server has /metrics on its web port."),
    ];

    private readonly VariableReader _reader;

    public SdkVariables(VariableReader reader)
    {
        _reader = reader;
        foreach (var (name, rule, instead) in Plain)
        {
            Keep($"OTEL_{name}", rule, instead);
        }

        if (Values.GetValueOrDefault(Sampler)?.EndsWith("traceidratio", StringComparison.Ordinal) == true)
        {
            Keep($"{Sampler}_ARG", Ratio, Use(1));
        }

        KeepSizes("OTEL_BSP");
        KeepSizes("OTEL_BLRP");
        foreach (var (names, instead) in Unsupported)
        {
            foreach (var name in names.Select(name => $"OTEL_{name}").Where(name => reader.Text(name) is not null))
            {
                reader.Warn(name, $"is ignored, as it is not supported. {instead}");
            }
        }
    }

    /// <summary>The good values. OTEL_SDK_DISABLED is not among them, since the SDK would turn /metrics off as well.</summary>
    public Dictionary<string, string?> Values { get; } = [];

    public static string Use(object fallback) => $"Instead, {fallback} is used.";

    private static string UseLimit(string wider) => Use($"{wider} or its default");

    /// <summary>A batch must fit its queue, even one of the default size.</summary>
    private void KeepSizes(string processor)
    {
        var queue = Keep($"{processor}_MAX_QUEUE_SIZE", Integer(least: 1, most: LongestQueue), Use(DefaultQueue)) is { } size
            ? int.Parse(size, CultureInfo.InvariantCulture)
            : DefaultQueue;
        var batch = Math.Min(DefaultBatch, queue);
        var name = $"{processor}_MAX_EXPORT_BATCH_SIZE";
        var rule = Integer(least: 1, most: queue);
        Values[name] = _reader.Read(name, rule with { Takes = $"{rule.Takes}, the size of the queue" }, Use(batch)) ?? $"{batch}";
    }

    private string? Keep(string name, VariableRule<string> rule, string instead) =>
        _reader.Read(name, rule, instead) is { } value ? Values[name] = value : null;
}
