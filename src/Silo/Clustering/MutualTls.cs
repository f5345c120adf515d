using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using PlateSweep.Silo.Configuration;

namespace PlateSweep.Silo.Clustering;

/// <summary>
/// Both ends of a connection show a certificate that the cluster's own authority signed. Names are not checked: silos know each
/// other by addresses, which come and go.
/// </summary>
internal sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    /// <summary>Null if no TLS setting is given.</summary>
    public static MutualTls? Read(Settings settings)
    {
        var certificate = settings[Setting.Certificate];
        var key = settings[Setting.Key];
        var authority = settings[Setting.Authority];
        if (certificate is null && key is null && authority is null)
        {
            return null;
        }

        if (certificate is null || authority is null)
        {
            var missing = certificate is null ? Setting.Certificate : Setting.Authority;
            throw missing.Refusal("is needed as well for TLS.");
        }

        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(authority);

            // A key from PEM exists only in memory, and Windows refuses such keys for TLS. Loading it again cures that.
            using var pair = X509Certificate2.CreateFromPemFile(certificate, key);
            var own = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
            var tls = new MutualTls(own, authorities);
            if (tls.ChainError(own) is { } error)
            {
                throw Setting.Certificate.Refusal($"is not valid under the authority in '{authority}': {error}.");
            }

            return tls;
        }
        catch (Exception fault) when (
            fault is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new SettingException($"The TLS files must be readable PEM, with a key that is not encrypted: {fault.Message}");
        }
    }

    public void Apply(TlsOptions options)
    {
        options.LocalCertificate = own;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, _, _) => ChainError(certificate) is null;
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "platesweep";
    }

    /// <summary>Why a certificate is not trusted, or null if it is.</summary>
    private string? ChainError(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate)
            ? null
            : string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }
}
