using System.Globalization;
using System.Net.Security;
using static PlateSweep.Silo.Telemetry.SdkVariables;
using static PlateSweep.Silo.Telemetry.VariableRules;

namespace PlateSweep.Silo.Telemetry;

/// <summary>Reads the exporter's variables for one signal. Its own come before the common ones, unless they are bad.</summary>
internal sealed class OtlpSignal(VariableReader reader, string signal)
{
    public const string Common = "OTEL_EXPORTER_OTLP_";

    private const string DefaultTimeout = "10000";
    private const string NoClientCertificate = "No client certificate is shown.";

    private readonly string _own = $"{Common}{signal}_";

    /// <summary>Null if the signal is not to be sent. Its variables are checked either way.</summary>
    /// <param name="common">The endpoint of all signals, if that is good.</param>
    public OtlpTarget? Read(Uri? common)
    {
        var instead = common is null
            ? $"No {signal.ToLowerInvariant()} are sent."
            : Use($"{Common}ENDPOINT, without {_own}HEADERS,");
        var endpoint = reader.Read($"{_own}ENDPOINT", Url, instead);
        var isOwnBad = endpoint is null && reader.Text($"{_own}ENDPOINT") is not null;

        // It applies only to an endpoint without a scheme, and there is none.
        Option("INSECURE", VariableRules.Boolean, "The endpoint's scheme says whether TLS is used.");

        // A signal's own headers may hold the key to another collector than the common one.
        const string NoHeaders = "None of its headers is sent.";
        var headers = Option("HEADERS", Headers, NoHeaders);
        var timeout = Option("TIMEOUT", VariableRules.Timeout, Use(DefaultTimeout)) ?? DefaultTimeout;
        var target = new OtlpTarget(
            endpoint,
            UsesGrpc(),
            UsesGzip: Option("COMPRESSION", OneOf("gzip", "none"), "Nothing is compressed.") == "gzip",
            int.Parse(timeout, CultureInfo.InvariantCulture),
            (isOwnBad ? reader.Read($"{Common}HEADERS", Headers, NoHeaders) : headers) ?? [],
            Option("CERTIFICATE", CertificateRules.Certificates, "The system's authorities are trusted instead."),
            ClientCertificate());

        // The default endpoint is for those who named none, and not for those who misspelt theirs.
        var isNamed = isOwnBad || reader.Text($"{Common}ENDPOINT") is not null;
        var exporters = Exporters();
        var isSent = (endpoint ?? common) is not null
            ? exporters is [] || exporters.Contains("otlp")
            : !isNamed && exporters.Contains("otlp");
        return isSent ? target : null;
    }

    /// <summary>Those of the listed exporters that are supported.</summary>
    private List<string> Exporters()
    {
        var name = $"OTEL_{signal}_EXPORTER";
        var rule = signal == OtlpVariables.Metrics ? OneOf("otlp", "prometheus", "none") : OneOf("otlp", "none");
        var listed = Items(reader.Text(name) ?? "");
        var known = listed.Select(rule.Parse).OfType<string>().ToList();
        if (known.Count < listed.Length)
        {
            reader.Warn(name, known is []
                ? $"is ignored, as it takes {rule.Takes}. Instead, otlp is used if an endpoint is named."
                : $"is ignored in part, as it takes {rule.Takes}. Only {string.Join(" and ", known.Distinct())} is used.");
        }

        return known;
    }

    private bool UsesGrpc()
    {
        // A collector takes JSON and protobuf on the same port, where gRPC, the default, would reach nothing.
        const string Json = "http/json";
        foreach (var name in new[] { $"{Common}PROTOCOL", $"{_own}PROTOCOL" })
        {
            if (Json.Equals(reader.Text(name), StringComparison.OrdinalIgnoreCase))
            {
                reader.Warn(name, $"asks for {Json}, which is not supported. {Use("http/protobuf")}");
            }
        }

        var rule = OneOf("grpc", "http/protobuf", Json) with { Takes = "grpc or http/protobuf" };
        return Option("PROTOCOL", rule, Use("grpc")) is null or "grpc";
    }

    private SslStreamCertificateContext? ClientCertificate()
    {
        const string Certificate = "CLIENT_CERTIFICATE";
        const string Key = "CLIENT_KEY";
        string? NameOf(string option) =>
            Array.Find([$"{_own}{option}", $"{Common}{option}"], name => reader.Text(name) is not null);

        // The two belong together, so neither falls back on the common one when it is bad.
        var keyName = NameOf(Key);
        if (NameOf(Certificate) is not { } certificateName)
        {
            if (keyName is not null)
            {
                reader.Warn(keyName, $"is ignored, as {keyName.Replace(Key, Certificate)} is not set. {NoClientCertificate}");
            }

            return null;
        }

        if (reader.Read(certificateName, CertificateRules.Certificates, NoClientCertificate) is not { } chain)
        {
            return null;
        }

        var rule = CertificateRules.KeyOf(chain);
        var withoutKey = rule with { Takes = $"a file that holds the key too, unless {Common}{Key} is set" };
        return reader.Read(keyName ?? certificateName, keyName is null ? withoutKey : rule, NoClientCertificate);
    }

    private T? Option<T>(string option, VariableRule<T> rule, string instead)
        where T : class
    {
        var common = reader.Read($"{Common}{option}", rule, instead);
        return reader.Read($"{_own}{option}", rule, common is null ? instead : Use($"{Common}{option}")) ?? common;
    }
}
