using System.Data.Common;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace PlateSweep.Storage.Databases;

/// <summary>A SQLite file with a write-ahead log, so that readers and a writer do not wait for each other.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    public override string ConnectionString { get; } = new SqliteConnectionStringBuilder { DataSource = path }.ToString();

    // Orleans knows SQLite by this name, though the driver is Microsoft.Data.Sqlite.
    public override string Invariant => "System.Data.SQLite";

    public override string SerialKeyType => "INTEGER PRIMARY KEY AUTOINCREMENT";

    public override string IntegerKeyType => "INTEGER PRIMARY KEY";

    // No type is declared, because a REAL column would store -0.0 as the integer 0.
    public override string NumberType => "";

    public override string TextType => "TEXT";

    public override string BytesType => "BLOB";

    public override string TimeType => "TEXT";

    public override bool IsShared => false;

    public override string ChangedAny(string change) => $"{change}; SELECT changes() > 0";

    public override string IsAmong(string list) => $"IN (SELECT value FROM json_each({list}))";

    public override object ListOf<T>(IEnumerable<T> values)
    {
        var items = values.Select(value => value is string text ? $"\"{JsonEncodedText.Encode(text)}\"" : $"{value}");
        return $"[{string.Join(',', items)}]";
    }

    public override HashSet<long> InsertNew(
        DbConnection connection, string table, IReadOnlyList<Field> fields, IReadOnlyList<object?[]> rows)
    {
        var names = fields.Select(field => field.Name).ToList();
        using var insert = connection.Command(
            $"""
            INSERT INTO {table} ({string.Join(", ", names)}) VALUES ({Commands.Parameters(names.Count)})
            ON CONFLICT DO NOTHING
            """,
            new object?[names.Count]);
        var point = names.IndexOf("point");
        var inserted = new HashSet<long>();
        foreach (var row in rows)
        {
            var isNew = insert.With(row).ExecuteNonQuery() == 1;
            if (isNew && row[point] is long key)
            {
                inserted.Add(key);
            }
        }

        return inserted;
    }

    public override bool HasTable(DbConnection connection, string name) =>
        connection.Scalar("SELECT 1 FROM sqlite_schema WHERE type = 'table' AND name = @p0", name) is not null;

    public override void Configure(DbConnection connection) => connection.Execute("PRAGMA journal_mode = WAL");

    public override DbTransaction BeginExclusive(DbConnection connection) =>
        ((SqliteConnection)connection).BeginTransaction(deferred: false);

    protected override DbConnection CreateDbConnection() => new SqliteConnection(ConnectionString);

    protected override DbConnection OpenDbConnection()
    {
        var connection = base.OpenDbConnection();
        try
        {
            // Without a busy timeout the driver sleeps 150 ms at each collision. NORMAL saves a disk flush at each commit:
            // a killed process still loses nothing, and a power cut only the last commits, whole and in order.
            connection.Execute("PRAGMA busy_timeout = 30000; PRAGMA synchronous = NORMAL");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    protected override ValueTask<DbConnection> OpenDbConnectionAsync(CancellationToken cancellationToken = default) =>
        ValueTask.FromResult(OpenDbConnection());

    // Closing the last connection folds the log into the file, which can then be copied by itself.
    protected override void Dispose(bool disposing)
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
        base.Dispose(disposing);
    }
}
