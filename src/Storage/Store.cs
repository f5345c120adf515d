using System.Data.Common;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Storage.Schema;

namespace PlateSweep.Storage;

/// <summary>The database that holds studies, their rows and the grains' state. Thread-safe; its calls block.</summary>
public sealed class Store : IDisposable
{
    private readonly Database _database;

    private Store(Database database)
    {
        _database = database;
        Revisions = new RevisionCatalog(database);
        Rows = new RowStore(database);
    }

    public RevisionCatalog Revisions { get; }

    public RowStore Rows { get; }

    /// <summary>Connections for Orleans' ADO.NET providers.</summary>
    public DbDataSource DataSource => _database;

    /// <summary>The name by which Orleans' ADO.NET providers know this kind of database.</summary>
    public string Invariant => _database.Invariant;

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
            throw new StoreException(
                $"The store in '{folder}' cannot be used: {fault.Message.TrimEnd('.')}. Name another with --data.", fault);
        }
    }

    public void Dispose() => _database.Dispose();
}
