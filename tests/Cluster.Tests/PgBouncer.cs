namespace PlateSweep.Cluster.Tests;

/// <summary>A real PgBouncer before a server, with so few connections to it that clients must share them.</summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly int _port = Loopback.FreePort();
    private readonly ChildProcess _process;

    public PgBouncer(PostgresServer server, string mode, int connections)
    {
        const string Program = "/usr/sbin/pgbouncer";
        Assert.SkipUnless(File.Exists(Program), "It needs PgBouncer: apt-get install pgbouncer.");
        var target = $"host=127.0.0.1 port={server.Port}";
        var stem = Path.Combine(server.Folder, $"pgbouncer-{_port}");
        File.WriteAllText($"{stem}.users", $"\"postgres\" \"{PostgresServer.Password}\"\n");
        File.WriteAllText($"{stem}.ini", $"""
            [databases]
            * = {target}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {_port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {stem}.users
            pool_mode = {mode}
            default_pool_size = {connections}

            """);

        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["-u", "postgres"] : [];
        _process = new ChildProcess(Programs.Any(Program, [.. user, $"{stem}.ini"]));
    }

    public Task Ready() => _process.WaitToLog("process up");

    public string Url(string database) => $"postgresql://postgres:{PostgresServer.Password}@127.0.0.1:{_port}/{database}";

    public void Dispose() => _process.Dispose();
}
