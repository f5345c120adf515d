namespace PlateSweep.Silo.Telemetry;

/// <summary>The OTEL_ variables, less the bad ones. It names no type of OpenTelemetry, so asking it loads none.</summary>
internal sealed class OtlpVariables
{
    public const string Traces = "TRACES";
    public const string Metrics = "METRICS";
    public const string Logs = "LOGS";

    private const string Endpoint = $"{OtlpSignal.Common}ENDPOINT";

    /// <summary>A command may build many hosts, as it connects again, but warns once.</summary>
    private static readonly Lazy<OtlpVariables> Process = new(() =>
    {
        var variables = new OtlpVariables(Environment.GetEnvironmentVariable);
        variables.Warnings.ForEach(Console.Error.WriteLine);
        return variables;
    });

    public OtlpVariables(Func<string, string?> environment)
    {
        var reader = new VariableReader(environment);
        ForSdk = new SdkVariables(reader).Values;
        var isDisabled = reader.Read("OTEL_SDK_DISABLED", VariableRules.Boolean, SdkVariables.Use("false")) == "true";
        var common = reader.Read(Endpoint, VariableRules.Url, "Only signals with an endpoint of their own are sent.");
        ForSdk[Endpoint] = common?.AbsoluteUri;
        foreach (var signal in new[] { Traces, Metrics, Logs })
        {
            if (new OtlpSignal(reader, signal).Read(common) is { } target && !isDisabled)
            {
                Targets[signal] = target;
            }
        }

        Warnings = [.. reader.Warnings];
    }

    /// <summary>Those of this process. The first call writes the warnings to standard error.</summary>
    public static OtlpVariables OfProcess => Process.Value;

    /// <summary>What the SDK is given to read.</summary>
    public Dictionary<string, string?> ForSdk { get; }

    /// <summary>The signals that are to be sent over OTLP.</summary>
    public Dictionary<string, OtlpTarget> Targets { get; } = [];

    public List<string> Warnings { get; }
}
