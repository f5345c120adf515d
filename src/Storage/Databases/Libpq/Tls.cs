using System.Net.Security;
using System.Security.Authentication;
using Npgsql;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>How connections over TCP are encrypted.</summary>
internal sealed class Tls
{
    private const string SystemRoots = "system";

    private static readonly string[] Versions = ["TLSV1", "TLSV1.1", "TLSV1.2", "TLSV1.3"];

    private readonly SslNegotiation _negotiation;
    private readonly SslProtocols _protocols;
    private readonly bool _sendsName;
    private readonly string? _certificate;
    private readonly string? _key;
    private readonly string? _keyPassword;

    /// <param name="isUsed">False if every host is a Unix socket, on which libpq uses no TLS whatever the mode.</param>
    public Tls(Parameters parameters, bool isUsed)
    {
        var isSystem = parameters["sslrootcert"] == SystemRoots;
        var mode = parameters.Word("sslmode", "disable", "allow", "prefer", "require", "verify-ca", "verify-full")
            ?? (isSystem ? "verify-full" : "prefer");
        Mode = Enum.Parse<SslMode>(mode.Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
        if (isSystem && Mode != SslMode.VerifyFull)
        {
            throw parameters.Refusal("sslmode", "must be verify-full with sslrootcert=system, or any public server would do");
        }

        var isDirect = parameters.Word("sslnegotiation", "postgres", "direct") == "direct";
        if (isDirect && Mode < SslMode.Require)
        {
            throw parameters.Refusal("sslnegotiation", "may only be direct if sslmode is require or stricter");
        }

        if (parameters.Word("gssencmode", "disable", "prefer", "require") == "require")
        {
            throw parameters.Refusal("gssencmode", "cannot be require: only TLS is supported. Use sslmode=verify-full");
        }

        var certificateMode = parameters.Word("sslcertmode", "disable", "allow", "require");
        if (certificateMode == "require")
        {
            throw parameters.Refusal("sslcertmode", "cannot be require: that check is not supported. Use allow");
        }

        _negotiation = isDirect ? SslNegotiation.Direct : SslNegotiation.Postgres;
        _protocols = ReadProtocols(parameters);
        _sendsName = parameters["sslsni"] is null or ['1', ..];
        _certificate = certificateMode == "disable"
            ? null
            : parameters["sslcert"] ?? parameters.Files.FindForTls("postgresql.crt");
        _key = parameters["sslkey"] ?? parameters.Files.FindForTls("postgresql.key") ?? _certificate;
        _keyPassword = parameters["sslpassword"];
        Trust = isUsed && Mode != SslMode.Disable ? ReadTrust(parameters) : null;
    }

    public SslMode Mode { get; }

    /// <summary>Null if any certificate will do.</summary>
    public ServerTrust? Trust { get; }

    public void ApplyTo(NpgsqlDataSourceBuilder builder, Host host)
    {
        var driver = builder.ConnectionStringBuilder;

        // In its verifying modes the driver allows no check but its own.
        driver.SslMode = Mode > SslMode.Require ? SslMode.Require : Mode;
        driver.SslNegotiation = _negotiation;
        driver.SslCertificate = _certificate;
        driver.SslKey = _key;
        driver.SslPassword = _keyPassword;
        builder.UseSslClientAuthenticationOptionsCallback(options => ApplyTo(options, host));

        // The driver reads this variable by itself, and would take an empty one for a path.
        if (Environment.GetEnvironmentVariable("PGSSLCERT") is "")
        {
            Environment.SetEnvironmentVariable("PGSSLCERT", null);
        }
    }

    private static SslProtocols ReadProtocols(Parameters parameters)
    {
        int Version(string key, string otherwise) =>
            Array.IndexOf(Versions, parameters[key]?.ToUpperInvariant() ?? otherwise) is >= 0 and var index
                ? index
                : throw parameters.Refusal(key, "must be TLSv1.2 or TLSv1.3");

        var least = Version("ssl_min_protocol_version", "TLSV1.2");
        var most = Version("ssl_max_protocol_version", "TLSV1.3");
        return (Versions[least], Versions[most]) switch
        {
            ("TLSV1.3", "TLSV1.3") => SslProtocols.Tls13,
            (_, "TLSV1.3") => SslProtocols.Tls12 | SslProtocols.Tls13,
            (not "TLSV1.3", "TLSV1.2") => SslProtocols.Tls12,
            _ => throw parameters.Refusal("ssl_max_protocol_version", "must be at least TLSv1.2, and not below the minimum"),
        };
    }

    private static void RefuseRevocationLists(Parameters parameters, bool hasRootFile)
    {
        const string Cause = "is not supported: revocation is not checked. Trust an authority that has no revoked certificate";
        string[] keys = ["sslcrl", "sslcrldir"];
        if (keys.FirstOrDefault(key => parameters[key] is not null) is { } named)
        {
            throw parameters.Refusal(named, Cause);
        }

        if (hasRootFile && parameters.Files.FindForTls("root.crl") is { } file)
        {
            throw new FormatException($"the revocation list {file} (sslcrl) {Cause}");
        }
    }

    private ServerTrust? ReadTrust(Parameters parameters)
    {
        var named = parameters["sslrootcert"];
        var file = named == SystemRoots ? null : named ?? parameters.Files.FindForTls("root.crt");
        if (Mode < SslMode.Require && !File.Exists(file))
        {
            file = null;
        }

        RefuseRevocationLists(parameters, file is not null);

        // The system's authorities sign for anyone, so under them even verify-ca must check the name.
        return file is null && Mode < SslMode.VerifyCA ? null : new ServerTrust(file, file is null || Mode == SslMode.VerifyFull);
    }

    private void ApplyTo(SslClientAuthenticationOptions options, Host host)
    {
        options.TargetHost = _sendsName ? host.Name : "";
        options.EnabledSslProtocols = _protocols;
        if (_certificate is null)
        {
            // The driver may have found one by itself.
            options.ClientCertificateContext = null;
        }

        Trust?.ApplyTo(options, host.Name);
    }
}
