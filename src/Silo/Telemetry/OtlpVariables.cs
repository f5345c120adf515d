using System.Collections;
using PlateSweep.Silo.Configuration;

namespace PlateSweep.Silo.Telemetry;

/// <summary>The standard OTEL_ variables. It names no type of OpenTelemetry, so asking it loads none.</summary>
internal static class OtlpVariables
{
    public const string Traces = "TRACES";
    public const string Metrics = "METRICS";
    public const string Logs = "LOGS";

    private const string Disabled = "OTEL_SDK_DISABLED";

    public static bool WantAny => Want(Traces) || Want(Metrics) || Want(Logs);

    /// <summary>All of them but OTEL_SDK_DISABLED, with which the SDK would turn /metrics off as well.</summary>
    public static IEnumerable<KeyValuePair<string, string?>> All =>
        from entry in Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
        let name = $"{entry.Key}"
        where name.StartsWith("OTEL_", StringComparison.Ordinal) && name != Disabled
        select KeyValuePair.Create(name, Read(name));

    /// <summary>Whether a signal is to be sent over OTLP.</summary>
    public static bool Want(string signal)
    {
        if (Read(Disabled)?.ToLowerInvariant() == "true")
        {
            return false;
        }

        if (Read($"OTEL_{signal}_EXPORTER") is { } exporters)
        {
            return exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp", StringComparer.OrdinalIgnoreCase);
        }

        return (Endpoint($"{signal}_") ?? Endpoint("")) is not null;
    }

    /// <summary>Refuses a faulty endpoint, which the SDK would ignore. It may hold a password, so it is not quoted.</summary>
    /// <param name="prefix">A signal and an underscore, or nothing.</param>
    public static Uri? Endpoint(string prefix) => Exporter($"{prefix}ENDPOINT") switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" => url,
        _ => throw new SettingException($"OTEL_EXPORTER_OTLP_{prefix}ENDPOINT takes a URL such as http://127.0.0.1:4317."),
    };

    public static bool UseGrpc(string signal)
    {
        var name = Exporter($"{signal}_PROTOCOL") is null ? "PROTOCOL" : $"{signal}_PROTOCOL";
        return Exporter(name) switch
        {
            null or "grpc" => true,
            "http/protobuf" => false,
            _ => throw new SettingException($"OTEL_EXPORTER_OTLP_{name} takes grpc or http/protobuf."),
        };
    }

    public static string? Exporter(string option) => Read($"OTEL_EXPORTER_OTLP_{option}");

    private static string? Read(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;
}
