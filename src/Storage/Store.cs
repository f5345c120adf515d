using System.Data.Common;
using System.Net;
using System.Net.Sockets;
using Npgsql;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Storage.Schema;

namespace PlateSweep.Storage;

/// <summary>The database that holds studies, their rows and the grains' state. Thread-safe; its calls block.</summary>
public sealed class Store : IDisposable
{
    private readonly Database _database;
    private readonly DatabaseUrl? _url;

    private Store(Database database, DatabaseUrl? url = null)
    {
        _database = database;
        _url = url;
        Revisions = new RevisionCatalog(database);
        Rows = new RowStore(database);
        Grains = new GrainRecords(database);
        Silos = new SiloTable(database);
    }

    public RevisionCatalog Revisions { get; }

    public RowStore Rows { get; }

    /// <summary>Connections for Orleans' ADO.NET providers.</summary>
    public DbDataSource DataSource => _database;

    /// <summary>The name by which Orleans' ADO.NET providers know this kind of database.</summary>
    public string Invariant => _database.Invariant;

    /// <summary>Whether it is on a server, which silos share and which can be away.</summary>
    internal bool IsShared => _database.IsShared;

    internal GrainRecords Grains { get; }

    internal SiloTable Silos { get; }

    public static string FileIn(string folder) => Path.GetFullPath(Path.Combine(folder, "platesweep.db"));

    public static bool ExistsIn(string folder) => File.Exists(FileIn(folder));

    /// <summary>Opens the SQLite store in a folder, creating it or bringing its schema up to date as needed.</summary>
    /// <exception cref="StoreException">The store is unreadable, or was written by a newer PlateSweep.</exception>
    public static Store OpenFolder(string folder)
    {
        var database = new SqliteDatabase(FileIn(folder));
        try
        {
            Directory.CreateDirectory(folder);
            Migrator.Migrate(database, Migrations.For(database));
            return new Store(database);
        }
        catch (Exception fault) when (fault is StoreException or DbException or IOException or UnauthorizedAccessException)
        {
            database.Dispose();
            var cause = DiskFault.Explain(fault) ?? $"{fault.Message.TrimEnd('.')}. Name another with --data.";
            throw new StoreException($"The store in '{folder}' cannot be used: {cause}", fault);
        }
    }

    /// <summary>Opens the store in a PostgreSQL database, creating its tables or bringing them up to date as needed.</summary>
    /// <exception cref="StoreException">The database is out of reach, or was written by a newer PlateSweep.</exception>
    public static Store OpenDatabase(DatabaseUrl url)
    {
        var database = new PostgresDatabase(url);
        try
        {
            Migrator.Migrate(database, Migrations.For(database));
            return new Store(database, url);
        }
        catch (Exception fault) when (fault is StoreException or DbException or SocketException or IOException)
        {
            database.Dispose();
            var cause = (fault is PostgresException answer ? answer.MessageText : fault.GetBaseException().Message).TrimEnd('.');
            var isRefused = fault is PostgresException refusal && PostgresErrors.IsRefusedLogin(refusal.SqlState);
            throw new StoreException(
                IsOutage(fault) && !isRefused
                    ? $"The database {url} cannot be reached: {cause}. Check the URL, and that the server is running."
                    : $"The database {url} cannot be used: {cause}.",
                fault);
        }
    }

    /// <summary>Whether a call failed because the server is away or restarting, so that it is worth making again.</summary>
    public static bool IsOutage(Exception fault) => fault is PostgresException answer
        ? PostgresErrors.Passes(PostgresErrors.CodeOf(answer))
        : fault is NpgsqlException { IsTransient: true } or SocketException;

    /// <summary>The cluster that a PostgreSQL store lists. A copy lists its original's, until a silo has served it.</summary>
    public Membership ReadMembership()
    {
        // Orleans' SiloStatus.Active is 3.
        var cluster = _database.Query("SELECT id FROM cluster_identity", row => row.GetString(0)).Single();
        var gateways = _database.Query(
            "SELECT address, gateway_port FROM silos WHERE cluster = @p0 AND status = 3 ORDER BY started",
            row => new IPEndPoint(IPAddress.Parse(row.GetString(0)), row.GetInt32(1)),
            cluster);
        return new Membership(cluster, [.. gateways]);
    }

    internal HeartbeatWriter OpenHeartbeat(string cluster, IPEndPoint silo, int generation) => new(
        new PostgresDatabase(_url ?? throw new InvalidOperationException("A folder has no cluster.")), cluster, silo, generation);

    /// <summary>Whether the database takes writes just now. Throws if it does not answer.</summary>
    internal bool IsWritable() => _database.IsWritable();

    public void Dispose() => _database.Dispose();
}
