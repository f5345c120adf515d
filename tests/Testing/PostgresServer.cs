using Npgsql;

namespace PlateSweep.Testing;

/// <summary>The tests' own server, on a free loopback port. It starts when a database is first asked for.</summary>
public sealed class PostgresServer : IDisposable
{
    /// <summary>It has the characters at which a careless reader of URLs would stop.</summary>
    public const string Password = "hush@hush/x#42";

    private static readonly string? ProgramFolder = Directory.Exists("/usr/lib/postgresql")
        ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => Path.Combine(version, "bin"))
            .Where(programs => File.Exists(Path.Combine(programs, "initdb"))).Max()
        : null;

    private readonly Lazy<int> _port;

    public PostgresServer() => _port = new Lazy<int>(() => Create(Initialize));

    private PostgresServer(PostgresServer original, bool asStandby) =>
        _port = new Lazy<int>(Create(() => BackUp(original, asStandby)));

    public int Port => _port.Value;

    /// <summary>A folder of the server's user, which ends with the server.</summary>
    public string Folder { get; } = Path.Combine(Path.GetTempPath(), $"platesweep-postgres-{Guid.NewGuid():N}");

    private string Data => Path.Combine(Folder, "data");

    /// <summary>The path of one of PostgreSQL's programs, such as psql or pg_dump.</summary>
    public static string Program(string name)
    {
        Assert.SkipWhen(ProgramFolder is null, "It needs PostgreSQL in /usr/lib/postgresql: apt-get install postgresql.");
        return Path.Combine(ProgramFolder, name);
    }

    /// <summary>The name of the database in a URL that <see cref="Url"/> gave.</summary>
    public static string NameIn(string url) => url[(url.LastIndexOf('/') + 1)..];

    /// <summary>Makes an empty database, and gives its URL.</summary>
    public string NewDatabase()
    {
        var name = $"d{Guid.NewGuid():N}";
        Execute($"CREATE DATABASE {name}");
        return Url(name);
    }

    public string Url(string database) => $"postgresql://postgres:{Password}@127.0.0.1:{Port}/{database}";

    /// <summary>The URL with its password escaped, as PostgreSQL's own programs need it.</summary>
    public string EscapedUrl(string database) =>
        Url(database).Replace(Password, Uri.EscapeDataString(Password), StringComparison.Ordinal);

    /// <summary>Runs SQL in a session of its own, and gives the first value of its first row, if any.</summary>
    public object? Execute(string sql, string database = "postgres")
    {
        using var source = NpgsqlDataSource.Create(
            $"Host=127.0.0.1;Port={Port};Username=postgres;Password={Password};Database={database};Pooling=false");
        using var command = source.CreateCommand(sql);
        return command.ExecuteScalar();
    }

    /// <summary>Starts another server from a base backup of this one. A standby goes on to replay this one's changes.</summary>
    public PostgresServer Copy(bool asStandby) => new(this, asStandby);

    /// <summary>Writes a file that only the running server can read, such as pg_hba.conf, into its data folder.</summary>
    public void Install(string name, string text)
    {
        var path = Path.Combine(Data, name);
        Run("install", "-m", "600", "/dev/null", path);
        File.WriteAllText(path, text);
    }

    /// <summary>Starts the server again with TLS, and with further lines in postgresql.conf.</summary>
    public void UseTls((string Certificate, string Key) own, params string[] lines)
    {
        Install("server.crt", File.ReadAllText(own.Certificate));
        Install("server.key", File.ReadAllText(own.Key));
        File.AppendAllLines(Path.Combine(Data, "postgresql.conf"), ["ssl = on", .. lines]);
        Run(Program("pg_ctl"), "restart", "-D", Data, "-l", Path.Combine(Folder, "log"));
    }

    /// <summary>Makes a standby take writes, and waits until it does.</summary>
    public void Promote() => Run(Program("pg_ctl"), "promote", "-D", Data);

    /// <summary>Ends the server without a checkpoint, so that the next start has to recover.</summary>
    public void Crash() => Run(Program("pg_ctl"), "stop", "-D", Data, "-m", "immediate");

    public void Start() => Run(Program("pg_ctl"), "start", "-D", Data, "-l", Path.Combine(Folder, "log"));

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
        {
            Crash();
        }

        if (Directory.Exists(Folder))
        {
            Directory.Delete(Folder, recursive: true);
        }
    }

    // PostgreSQL refuses to run as root.
    private static void Run(params string[] command)
    {
        string[] call = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command;
        ChildProcess.Run(Programs.Any(call[0], call[1..]).In("/")).GetAwaiter().GetResult();
    }

    private int Create(Action makeData)
    {
        makeData();
        var port = Loopback.FreePort();
        File.AppendAllLines(
            Path.Combine(Data, "postgresql.conf"),
            [$"port = {port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off"]);
        Start();
        return port;
    }

    private void Initialize()
    {
        var initdb = Program("initdb");
        var passwordFile = Path.Combine(Folder, "password");
        Run("mkdir", Folder);
        File.WriteAllText(passwordFile, Password);
        Run(initdb, "-D", Data, "-U", "postgres", "--pwfile", passwordFile, "-A", "scram-sha-256", "--no-sync",
            // Its language orders texts otherwise than SQLite does.
            "-E", "UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en");
    }

    private void BackUp(PostgresServer original, bool asStandby)
    {
        string[] backUp = [Program("pg_basebackup"), "-d", original.EscapedUrl("postgres"), "-D", Data, "-c", "fast", "-N"];
        Run(asStandby ? [.. backUp, "--write-recovery-conf"] : backUp);
    }
}
