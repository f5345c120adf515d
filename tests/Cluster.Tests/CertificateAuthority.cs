using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PlateSweep.Cluster.Tests;

/// <summary>Makes certificates, as PEM files whose paths begin with its own.</summary>
internal sealed class CertificateAuthority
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

    public (string Certificate, string Key) Issue(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
            .Create(_root, _root.NotBefore, _root.NotAfter, RandomNumberGenerator.GetBytes(8));
        System.IO.File.WriteAllText($"{_path}-{name}.pem", certificate.ExportCertificatePem());
        System.IO.File.WriteAllText($"{_path}-{name}.key", key.ExportPkcs8PrivateKeyPem());
        return ($"{_path}-{name}.pem", $"{_path}-{name}.key");
    }
}
