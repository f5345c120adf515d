namespace PlateSweep.Storage.Tests;

/// <summary>A server with TLS and a Unix socket, a user for each way to log in, and the files that clients need.</summary>
public sealed class TlsServer : IDisposable
{
    private const string Rules = """
        local     all local    trust
        local     all all      scram-sha-256
        host      all trusted  127.0.0.1/32 trust
        host      all clear    127.0.0.1/32 password
        hostssl   all holder   127.0.0.1/32 cert
        hostnossl all secure   127.0.0.1/32 reject
        host      all all      127.0.0.1/32 scram-sha-256
        """;

    private readonly ScratchFolder _files = new();
    private readonly Lazy<PostgresServer> _server;

    public TlsServer() => _server = new(Start);

    public PostgresServer Server => _server.Value;

    /// <summary>It has ours.pem, which signed the server's certificate and ours-holder.pem, and theirs.pem.</summary>
    public string Files => _files.Path;

    /// <summary>psql takes a key or a password only from a file that others cannot read.</summary>
    public static void MakePrivate(string file)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    public void Dispose()
    {
        if (_server.IsValueCreated)
        {
            Server.Dispose();
        }

        _files.Dispose();
    }

    private PostgresServer Start()
    {
        var server = new PostgresServer();
        string[] users = ["ann", "local", "trusted", "clear", "holder", "secure"];
        server.Execute(string.Concat(users.Select(user => $"CREATE USER {user} PASSWORD 'hush';")));
        server.Execute(@"CREATE USER odd PASSWORD 'hu sh''\:'");

        var ours = new CertificateAuthority(_files.PathOf("ours"));
        var theirs = new CertificateAuthority(_files.PathOf("theirs"));
        _files.Write("both.pem", $"{File.ReadAllText(theirs.File)}\n{File.ReadAllText(ours.File)}");
        _files.Write("junk.pem", "No certificate.");
        MakePrivate(ours.Issue("holder").Key);
        var own = ours.Issue("common.test", "DNS:db.test", "DNS:*.pool.test", "DNS:192.0.2.1", "192.0.2.2");
        server.Install("root.crt", File.ReadAllText(ours.File));
        server.Install("pg_hba.conf", Rules);
        server.UseTls(own, "ssl_ca_file = 'root.crt'", $"unix_socket_directories = '{server.Folder}'");
        return server;
    }
}
