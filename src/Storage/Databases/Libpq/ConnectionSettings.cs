using Npgsql;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>What libpq's parameters mean, and how the driver is told. Making one connects to nothing.</summary>
internal sealed class ConnectionSettings
{
    // The limits of the driver, and of Linux.
    private const int LongestTimeout = 1024;
    private const int LargestPool = 1024;
    private const int LongestKeepalive = short.MaxValue;

    private readonly Parameters _parameters;
    private readonly Authentication _authentication;
    private readonly int _poolSize;
    private readonly (int Idle, int Interval) _keepalive;

    /// <exception cref="FormatException">A parameter is wrong, or asks for what cannot be done.</exception>
    public ConnectionSettings(Parameters parameters)
    {
        _parameters = parameters;
        _authentication = new Authentication(parameters);
        Hosts = Host.ListOf(parameters);
        User = parameters["user"] ?? Environment.UserName;
        Database = parameters["dbname"] ?? User;
        Tls = new Tls(parameters, isUsed: !Hosts.All(host => host.IsSocket));
        Target = SessionTarget.Read(parameters, Hosts.Count);
        ShufflesHosts = parameters.Word("load_balance_hosts", "disable", "random") == "random";
        Timeout = Math.Clamp(parameters.Integer("connect_timeout") ?? 5, 0, LongestTimeout);

        // A server allows 100 connections by default, and every silo has a pool.
        _poolSize = parameters.Count("pool_size", parameters["pool_size"] ?? "8", LargestPool);
        _keepalive = parameters.Integer("keepalives") == 0
            ? (0, 0)
            : (KeepaliveSeconds("keepalives_idle") ?? 10, KeepaliveSeconds("keepalives_interval") ?? 5);
        RefuseUnsupported();
    }

    public IReadOnlyList<Host> Hosts { get; }

    public string User { get; }

    public string Database { get; }

    public Tls Tls { get; }

    public SessionTarget Target { get; }

    public bool ShufflesHosts { get; }

    /// <summary>The seconds to wait for each host. Zero is no limit.</summary>
    public int Timeout { get; }

    /// <summary>The password file is read for each connection, so that a password can change while a silo runs.</summary>
    public string? PasswordFor(Host host) => _parameters["password"] ?? PasswordFile.Find(
        _parameters["passfile"] ?? _parameters.Files.Passwords, host.NameInPasswordFile, $"{host.Port}", Database, User);

    /// <summary>The driver reads some of libpq's variables by rules of its own, so it is given a value for each.</summary>
    public NpgsqlDataSourceBuilder DriverFor(Host host, bool mayUseTls)
    {
        // Metrics and traces carry the name, which by default would hold the password of the key.
        var builder = new NpgsqlDataSourceBuilder { Name = $"{host}/{Database}" };
        var driver = builder.ConnectionStringBuilder;
        driver.Host = host.Address;
        driver.Port = host.Port;
        driver.Username = User;
        driver.Database = Database;
        driver.ApplicationName = _parameters["application_name"] ?? _parameters["fallback_application_name"] ?? "platesweep";
        driver.Options = _parameters["options"];
        driver.KerberosServiceName = _parameters["krbsrvname"] ?? "postgres";
        driver.ClientEncoding = "UTF8";
        driver.Timeout = Timeout;

        // A server that hangs closes no connection, so this is how long a silo waits before it turns to another.
        driver.CommandTimeout = 15;
        driver.MaxPoolSize = _poolSize;
        driver.ConnectionIdleLifetime = 20;
        driver.GssEncryptionMode = GssEncryptionMode.Disable;
        driver.SslMode = SslMode.Disable;
        driver.SslNegotiation = SslNegotiation.Postgres;
        _authentication.ApplyTo(driver);
        builder.UsePasswordProvider(_ => PasswordFor(host) ?? "", (_, _) => ValueTask.FromResult(PasswordFor(host) ?? ""));
        if (host.IsSocket)
        {
            return builder;
        }

        (driver.TcpKeepAliveTime, driver.TcpKeepAliveInterval) = _keepalive;
        if (mayUseTls)
        {
            Tls.ApplyTo(builder, host);
        }

        return builder;
    }

    public override string ToString() =>
        $"postgresql://{Uri.EscapeDataString(User)}@{string.Join(',', Hosts)}/{Uri.EscapeDataString(Database)}";

    private int? KeepaliveSeconds(string key) =>
        _parameters.Integer(key) is > 0 and var seconds ? Math.Min(seconds, LongestKeepalive) : null;

    private void RefuseUnsupported()
    {
        if (_parameters["requirepeer"] is not null && Hosts.Any(host => host.IsSocket))
        {
            throw _parameters.Refusal("requirepeer", "is not supported. Use a socket folder that only the server can write");
        }

        if (_parameters["replication"]?.ToUpperInvariant() is not (null or "0" or "OFF" or "NO" or "FALSE"))
        {
            throw _parameters.Refusal("replication", "must be off, since the store needs an ordinary connection");
        }

        if (_parameters["min_protocol_version"] is not (null or "3.0"))
        {
            throw _parameters.Refusal("min_protocol_version", "must be 3.0, the only version that is supported");
        }
    }
}
