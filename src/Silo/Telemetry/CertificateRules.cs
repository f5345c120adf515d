using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PlateSweep.Silo.Telemetry;

/// <summary>The variables that name the files for TLS to a collector.</summary>
internal static class CertificateRules
{
    public static readonly VariableRule<X509Certificate2Collection> Certificates = new(
        "the path of a readable file with certificates in PEM",
        path => Load(() =>
        {
            var certificates = new X509Certificate2Collection();
            certificates.ImportFromPemFile(path);
            return certificates.Count > 0 ? certificates : null;
        }));

    /// <param name="chain">A certificate, and then those that sign it.</param>
    public static VariableRule<SslStreamCertificateContext> KeyOf(X509Certificate2Collection chain) => new(
        "the path of a readable file with the client certificate's key, in PEM and not encrypted",
        path => Load(() =>
        {
            using var pair = X509Certificate2.CreateFromPem(chain[0].ExportCertificatePem(), File.ReadAllText(path));

            // Windows takes no key for TLS that has only ever been in memory.
            var own = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(own, [.. chain.Skip(1)], offline: true);
        }));

    private static T? Load<T>(Func<T?> load)
        where T : class
    {
        try
        {
            return load();
        }
        catch (Exception fault) when (fault
            is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
