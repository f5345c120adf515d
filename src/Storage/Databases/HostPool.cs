using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;
using PlateSweep.Storage.Databases.Libpq;

namespace PlateSweep.Storage.Databases;

/// <summary>The connections to one PostgreSQL server.</summary>
internal sealed class HostPool(ConnectionSettings settings, Host host) : IDisposable
{
    private readonly NpgsqlDataSource _usual = settings.DriverFor(host, mayUseTls: true).Build();

    // With sslmode=prefer libpq goes on without TLS if the handshake fails, and the driver does not.
    private readonly Lazy<NpgsqlDataSource> _plain = new(() => settings.DriverFor(host, mayUseTls: false).Build());
    private volatile bool _isPlain;
    private volatile bool _hasConnected;

    public Host Host => host;

    /// <summary>The driver's settings without the passwords. They name the true mode, so that no copy checks less.</summary>
    public string ConnectionString => new NpgsqlConnectionStringBuilder(_usual.ConnectionString)
    {
        SslPassword = null,
        SslMode = host.IsSocket ? SslMode.Disable : settings.Tls.Mode,
        RootCertificate = settings.Tls.Trust?.RootFile,
    }.ConnectionString;

    private NpgsqlDataSource Source => _isPlain ? _plain.Value : _usual;

    /// <summary>A fault that counts as an outage, and whose innermost message is the cause.</summary>
    public static NpgsqlException Unreachable(string cause) => new(cause, new IOException(cause));

    /// <summary>A connection that is not yet open.</summary>
    public NpgsqlConnection Create() => Source.CreateConnection();

    public NpgsqlConnection Open() => Connect(source => Task.FromResult(source.OpenConnection())).GetAwaiter().GetResult();

    public Task<NpgsqlConnection> OpenAsync(CancellationToken cancellation) =>
        Connect(source => source.OpenConnectionAsync(cancellation).AsTask());

    /// <summary>Closes the idle connections now, and the others when they come back.</summary>
    public void Clear()
    {
        Source.Clear();
        _isPlain = false;
    }

    public void Dispose()
    {
        _usual.Dispose();
        if (_plain.IsValueCreated)
        {
            _plain.Value.Dispose();
        }
    }

    private static bool IsFailedHandshake(Exception fault) =>
        fault is AuthenticationException or NpgsqlException { InnerException: AuthenticationException };

    /// <summary>At a start, a rejected certificate is a wrong setting. Later it is being replaced, which passes.</summary>
    private async Task<NpgsqlConnection> Connect(Func<NpgsqlDataSource, Task<NpgsqlConnection>> open)
    {
        try
        {
            var connection = await Open(open).ConfigureAwait(false);
            _hasConnected = true;
            return connection;
        }
        catch (NpgsqlException fault) when (_hasConnected && fault is not PostgresException && !fault.IsTransient)
        {
            throw Unreachable(fault.GetBaseException().Message);
        }
    }

    private async Task<NpgsqlConnection> Open(Func<NpgsqlDataSource, Task<NpgsqlConnection>> open)
    {
        var source = Source;
        try
        {
            return await open(source).ConfigureAwait(false);
        }
        catch (Exception fault) when (source == _usual && settings.Tls.Mode == SslMode.Prefer && IsFailedHandshake(fault))
        {
            try
            {
                var connection = await open(_plain.Value).ConfigureAwait(false);
                _isPlain = true;
                return connection;
            }
            catch (PostgresException refusal) when (PostgresErrors.IsRefusedLogin(refusal.SqlState))
            {
                var cause = $"{fault.GetBaseException().Message}. Without TLS, {refusal.MessageText}";
                throw new PostgresException(cause, refusal.Severity, refusal.InvariantSeverity, refusal.SqlState);
            }
        }
        catch (Exception fault)
        {
            _isPlain = false;
            if (Explain(fault) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    /// <summary>The driver lets through faults that are not a database's, and words others badly.</summary>
    private NpgsqlException? Explain(Exception fault) => fault switch
    {
        NpgsqlException { InnerException: SocketException { SocketErrorCode: SocketError.AddressNotAvailable } }
            when host.IsSocket => Unreachable($"there is no socket .s.PGSQL.{host.Port} in {host.Address}"),
        ArgumentOutOfRangeException when host.IsSocket => new("the path of its socket is too long. Use a shorter folder"),
        CryptographicException or ArgumentException or FileNotFoundException or DirectoryNotFoundException
            or UnauthorizedAccessException =>
            new($"the client's certificate cannot be read. Check sslcert, sslkey and sslpassword. {fault.Message}"),
        AuthenticationException or NotSupportedException => new(fault.Message),
        TimeoutException => Unreachable(fault.Message),
        _ => null,
    };
}
