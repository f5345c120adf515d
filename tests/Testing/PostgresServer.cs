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

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"platesweep-postgres-{Guid.NewGuid():N}");
    private readonly Lazy<int> _port;

    public PostgresServer() => _port = new Lazy<int>(Create);

    private string Data => Path.Combine(_folder, "data");

    /// <summary>Makes an empty database, and gives its URL.</summary>
    public string NewDatabase()
    {
        Assert.SkipWhen(ProgramFolder is null, "It needs PostgreSQL in /usr/lib/postgresql: apt-get install postgresql.");
        var name = $"d{Guid.NewGuid():N}";
        using var source = NpgsqlDataSource.Create($"Host=127.0.0.1;Port={_port.Value};Username=postgres;Password={Password}");
        using var create = source.CreateCommand($"CREATE DATABASE {name}");
        create.ExecuteNonQuery();
        return $"postgresql://postgres:{Password}@127.0.0.1:{_port.Value}/{name}";
    }

    /// <summary>Ends the server without a checkpoint, so that the next start has to recover.</summary>
    public void Crash() => Run(Program("pg_ctl"), "stop", "-D", Data, "-m", "immediate");

    public void Start() => Run(Program("pg_ctl"), "start", "-D", Data, "-l", Path.Combine(_folder, "log"));

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
        {
            Crash();
        }

        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static string Program(string name) => Path.Combine(ProgramFolder ?? "", name);

    // PostgreSQL refuses to run as root.
    private static void Run(params string[] command)
    {
        string[] call = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command;
        ChildProcess.Run(Programs.Any(call[0], call[1..]).In("/")).GetAwaiter().GetResult();
    }

    private int Create()
    {
        var port = Loopback.FreePort();
        var passwordFile = Path.Combine(_folder, "password");
        Run("mkdir", _folder);
        File.WriteAllText(passwordFile, Password);
        Run(Program("initdb"), "-D", Data, "-U", "postgres", "--pwfile", passwordFile, "-A", "scram-sha-256", "--no-sync",
            // Its language orders texts otherwise than SQLite does.
            "-E", "UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en");
        File.AppendAllLines(
            Path.Combine(Data, "postgresql.conf"),
            [$"port = {port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off"]);
        Start();
        return port;
    }
}
