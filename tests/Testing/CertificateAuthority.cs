using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PlateSweep.Testing;

/// <summary>Makes certificates, as PEM files whose paths begin with its own.</summary>
public sealed class CertificateAuthority
{
    private readonly string _path;
    private readonly X509Certificate2 _root;

    public CertificateAuthority(string path)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Path.GetFileName(path)}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        _path = path;
        _root = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        System.IO.File.WriteAllText(File, _root.ExportCertificatePem());
    }

    public string File => $"{_path}.pem";

    /// <param name="alternatives">The subject's alternative names, each an IP address or "DNS:" and a name.</param>
    public (string Certificate, string Key) Issue(string name, params string[] alternatives)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        if (alternatives.Length > 0)
        {
            request.CertificateExtensions.Add(AlternativeNames(alternatives));
        }

        using var certificate = request.Create(_root, _root.NotBefore, _root.NotAfter, RandomNumberGenerator.GetBytes(8));
        System.IO.File.WriteAllText($"{_path}-{name}.pem", certificate.ExportCertificatePem());
        System.IO.File.WriteAllText($"{_path}-{name}.key", key.ExportPkcs8PrivateKeyPem());
        return ($"{_path}-{name}.pem", $"{_path}-{name}.key");
    }

    private static X509Extension AlternativeNames(string[] alternatives)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (var alternative in alternatives)
        {
            if (IPAddress.TryParse(alternative, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                names.AddDnsName(alternative["DNS:".Length..]);
            }
        }

        return names.Build();
    }
}
