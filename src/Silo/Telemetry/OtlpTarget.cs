using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace PlateSweep.Silo.Telemetry;

/// <summary>Where one signal is sent, and how.</summary>
/// <param name="Endpoint">The signal's own. Null for the common one, or else the protocol's default.</param>
/// <param name="Authorities">Null for those that the system trusts.</param>
internal sealed record OtlpTarget(
    Uri? Endpoint,
    bool UsesGrpc,
    bool UsesGzip,
    int TimeoutMilliseconds,
    IReadOnlyList<(string Name, string Value)> Headers,
    X509Certificate2Collection? Authorities,
    SslStreamCertificateContext? ClientCertificate)
{
    /// <summary>The SDK sets this header on each request, and puts this value before its own.</summary>
    public string UserAgent => string.Join(' ', Headers.Where(header => IsUserAgent(header.Name)).Select(header => header.Value));

    public static bool IsUserAgent(string name) => name.Equals("User-Agent", StringComparison.OrdinalIgnoreCase);

    /// <summary>The SDK's own client knows no certificates for one signal, and throws at an escaped comma in a header.</summary>
    public HttpClient NewClient()
    {
        var handler = new SocketsHttpHandler { SslOptions = { ClientCertificateContext = ClientCertificate } };
        if (Authorities is not null)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(Authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        var client = new HttpClient(handler) { Timeout = TimeSpan.FromMilliseconds(TimeoutMilliseconds) };
        foreach (var (name, value) in Headers)
        {
            client.DefaultRequestHeaders.TryAddWithoutValidation(name, value);
        }

        return client;
    }
}
