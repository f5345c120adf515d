using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>Checks a server's certificate. The driver's own check ignores the authority in the weaker modes.</summary>
/// <param name="RootFile">The authorities' certificates, or null for those of the operating system.</param>
internal sealed record ServerTrust(string? RootFile, bool ChecksName)
{
    /// <summary>The file is read for each connection, so that it can be replaced while a silo runs.</summary>
    public void ApplyTo(SslClientAuthenticationOptions options, string hostName)
    {
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        if (RootFile is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(ReadRoots(RootFile));
        }

        options.CertificateChainPolicy = policy;

        // A callback that returns false gives the user no reason.
        options.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            Objection(certificate, chain, errors, hostName) is not { } objection
                ? true
                : throw new AuthenticationException(objection);
    }

    private static X509Certificate2Collection ReadRoots(string file)
    {
        var roots = new X509Certificate2Collection();
        try
        {
            roots.ImportFromPemFile(file);
            return roots.Count > 0 ? roots : X509CertificateLoader.LoadPkcs12CollectionFromFile(file, password: null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or CryptographicException)
        {
            var cause = fault is CryptographicException ? "holds no certificate in PEM" : "is missing or unreadable";
            throw new AuthenticationException($"the file {file} (sslrootcert) {cause}");
        }
    }

    // libpq also takes an IP address that the certificate gives as if it were a name.
    private static bool IsFor(X509Certificate2 certificate, string hostName) =>
        certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>()
            .Any(names => names.EnumerateDnsNames().Contains(hostName, StringComparer.OrdinalIgnoreCase))
        || (Uri.CheckHostName(hostName) != UriHostNameType.Unknown && certificate.MatchesHostname(hostName));

    private string? Objection(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors, string hostName)
    {
        if (certificate is not X509Certificate2 own || chain is null)
        {
            return "the server shows no certificate";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors))
        {
            var reasons = string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
            return $"the server's certificate is not valid under {RootFile ?? "this system's authorities"} ({reasons}). "
                + "Name the authority that signed it with sslrootcert";
        }

        return ChecksName && !IsFor(own, hostName)
            ? $"the server's certificate is for '{own.GetNameInfo(X509NameType.DnsName, forIssuer: false)}', not '{hostName}'. "
                + "Give that name as host, and the address as hostaddr if need be"
            : null;
    }
}
