using PlateSweep.Silo.Telemetry;

namespace PlateSweep.Silo.Tests;

/// <summary>These only read variables. Telemetry.Tests holds the SDK to what they give it.</summary>
[Trait("Category", "Quick")]
public sealed class OtlpVariablesTests
{
    private const string Collector = "EXPORTER_OTLP_ENDPOINT=http://collector.invalid";

    [Theory]
    [InlineData("SDK_DISABLED=1", "false is used")]
    [InlineData("EXPORTER_OTLP_PROTOCOL=hidden", "grpc is used")]
    [InlineData("EXPORTER_OTLP_TIMEOUT=-1", "10000 is used")]
    [InlineData("EXPORTER_OTLP_LOGS_TIMEOUT=10s", "10000 is used")]
    [InlineData("EXPORTER_OTLP_COMPRESSION=zstd", "Nothing is compressed")]
    [InlineData("EXPORTER_OTLP_INSECURE=yes", "scheme")]
    [InlineData("EXPORTER_OTLP_HEADERS=Bearer hidden", "None of its headers")]
    [InlineData("EXPORTER_OTLP_HEADERS=a=b,=hidden", "None of its headers")]
    [InlineData("EXPORTER_OTLP_HEADERS=my key=hidden", "None of its headers")]
    [InlineData("EXPORTER_OTLP_HEADERS=key=hidden%0Aother", "None of its headers")]
    [InlineData("EXPORTER_OTLP_HEADERS=content-type=hidden", "None of its headers")]
    [InlineData("EXPORTER_OTLP_HEADERS=user-agent=(hidden", "None of its headers")]
    [InlineData("EXPORTER_OTLP_CERTIFICATE=hidden.pem", "system's authorities")]
    [InlineData("EXPORTER_OTLP_TRACES_CLIENT_CERTIFICATE=.", "No client certificate")]
    [InlineData("EXPORTER_OTLP_CLIENT_KEY=hidden", "OTEL_EXPORTER_OTLP_CLIENT_CERTIFICATE is not set")]
    [InlineData("TRACES_EXPORTER=zipkin", "otlp is used")]
    [InlineData("LOGS_EXPORTER=console, OTLP", "Only otlp is used")]
    [InlineData("TRACES_SAMPLER=jaeger_remote", "parentbased_always_on is used")]
    [InlineData("PROPAGATORS=tracecontext,b3", "W3C")]
    [InlineData("RESOURCE_ATTRIBUTES=a=b,hidden", "None of its attributes")]
    [InlineData("RESOURCE_ATTRIBUTES=load=100%", "None of its attributes")]
    [InlineData("BSP_SCHEDULE_DELAY=0", "5000 is used")]
    [InlineData("BSP_MAX_QUEUE_SIZE=2147483647", "2048 is used")]
    [InlineData("BLRP_MAX_EXPORT_BATCH_SIZE=2049", "512 is used")]
    [InlineData("METRIC_EXPORT_INTERVAL=1.5", "60000 is used")]
    [InlineData("ATTRIBUTE_COUNT_LIMIT=2147483648", "128 is used")]
    [InlineData("EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE=7", "cumulative is used")]
    [InlineData("DOTNET_EXPERIMENTAL_OTLP_RETRY=disk", "not tried again")]
    [InlineData("CONFIG_FILE=hidden.yaml", "not supported")]
    public void A_bad_value_gives_one_warning_and_counts_as_unset(string variable, string instead)
    {
        var (unset, bad) = (Read(Collector), Read(Collector, variable));
        var warning = Assert.Single(bad.Warnings);
        Assert.StartsWith($"Warning: OTEL_{variable.Split('=')[0]} is ignored", warning);
        Assert.Contains(instead, warning);
        Assert.DoesNotContain("hidden", warning);
        Assert.Equal(unset.ForSdk, bad.ForSdk);
        Assert.Equivalent(unset.Targets, bad.Targets, strict: true);
    }

    [Theory]
    [InlineData("")]
    [InlineData("", "EXPORTER_OTLP_ENDPOINT= ", "TRACES_EXPORTER=", "BSP_MAX_QUEUE_SIZE=", "CONFIG_FILE=")]
    [InlineData("", Collector, "SDK_DISABLED=True")]
    [InlineData("LOGS METRICS TRACES", Collector, "SDK_DISABLED=FALSE", "COLLECTOR_SERVICE_PORT=hidden")]
    [InlineData("TRACES", Collector, "LOGS_EXPORTER=None", "METRICS_EXPORTER=prometheus")]
    [InlineData("LOGS", "LOGS_EXPORTER=OTLP")]
    [InlineData("METRICS", "EXPORTER_OTLP_METRICS_ENDPOINT=HTTPS://collector.invalid")]
    public void Good_values_in_any_case_choose_the_signals_without_a_warning(string signals, params string[] variables)
    {
        var read = Read(variables);
        Assert.Equal(signals, string.Join(' ', read.Targets.Keys.Order()));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("EXPORTER_OTLP_ENDPOINT=ann:hidden@collector.invalid")]
    [InlineData("EXPORTER_OTLP_ENDPOINT=/hidden")]
    [InlineData("EXPORTER_OTLP_TRACES_ENDPOINT=hidden.invalid:4317")]
    public void A_bad_endpoint_is_not_replaced_by_the_default_one(string variable)
    {
        var read = Read(variable, "TRACES_EXPORTER=otlp");
        Assert.Empty(read.Targets);
        Assert.DoesNotContain("hidden", Assert.Single(read.Warnings));
    }

    [Fact]
    public void The_common_endpoint_stands_in_for_a_bad_one_but_does_not_get_its_headers()
    {
        var read = Read(
            Collector, "EXPORTER_OTLP_HEADERS=key=common", "EXPORTER_OTLP_LOGS_ENDPOINT=x", "EXPORTER_OTLP_LOGS_HEADERS=key=own");
        Assert.Null(read.Targets["LOGS"].Endpoint);
        Assert.Equal([("key", "common")], read.Targets["LOGS"].Headers);
        Assert.Contains("Instead, OTEL_EXPORTER_OTLP_ENDPOINT", Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_signal_has_its_own_good_value_and_else_the_common_one()
    {
        var read = Read(Collector, "EXPORTER_OTLP_TIMEOUT=7", "EXPORTER_OTLP_LOGS_TIMEOUT=0", "EXPORTER_OTLP_TRACES_TIMEOUT=x");
        Assert.Equal((int.MaxValue, 7), (read.Targets["LOGS"].TimeoutMilliseconds, read.Targets["TRACES"].TimeoutMilliseconds));
        Assert.EndsWith("Instead, OTEL_EXPORTER_OTLP_TIMEOUT is used.", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("TraceIdRatio", "0.25", "0.25", 0)]
    [InlineData("parentbased_traceidratio", "1.5", null, 1)]
    [InlineData("traceidratio", "NaN", null, 1)]
    [InlineData("always_on", "anything", null, 0)]
    public void The_argument_of_a_sampler_counts_only_for_a_ratio(string sampler, string argument, string? kept, int warnings)
    {
        var read = Read($"TRACES_SAMPLER={sampler}", $"TRACES_SAMPLER_ARG={argument}");
        Assert.Equal((kept, warnings), (read.ForSdk.GetValueOrDefault("OTEL_TRACES_SAMPLER_ARG"), read.Warnings.Count));
    }

    /// <param name="variables">Each as name=value, without OTEL_.</param>
    private static OtlpVariables Read(params string[] variables)
    {
        var values = variables.Select(each => each.Split('=', 2)).ToDictionary(each => $"OTEL_{each[0]}", each => each[1]);
        return new OtlpVariables(values.GetValueOrDefault);
    }
}
