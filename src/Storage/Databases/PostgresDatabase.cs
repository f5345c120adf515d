using System.Data.Common;

namespace PlateSweep.Storage.Databases;

/// <summary>A PostgreSQL database. A call costs a round trip, so each batch is one statement on arrays.</summary>
internal sealed class PostgresDatabase(DatabaseUrl url) : Database
{
    /// <summary>Advisory locks are known by a number. This one spells "PlateSwp".</summary>
    private const long ExclusiveLock = 0x506C617465537770;

    private readonly HostSelector _hosts = new(url.Settings);

    /// <summary>Without the password.</summary>
    public override string ConnectionString => _hosts.Latest.ConnectionString;

    public override string Invariant => "Npgsql";

    public override string SerialKeyType => "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY";

    public override string IntegerKeyType => "BIGINT PRIMARY KEY";

    public override string NumberType => "DOUBLE PRECISION";

    public override string TextType => "TEXT COLLATE \"C\"";

    public override string BytesType => "BYTEA";

    public override string TimeType => "TIMESTAMPTZ";

    public override bool IsShared => true;

    public override string ChangedAny(string change) => $"WITH changed AS ({change} RETURNING 1) SELECT EXISTS (TABLE changed)";

    public override string IsAmong(string list) => $"= ANY ({list})";

    public override object ListOf<T>(IEnumerable<T> values) => values.ToArray();

    public override HashSet<long> InsertNew(
        DbConnection connection, string table, IReadOnlyList<Field> fields, IReadOnlyList<object?[]> rows)
    {
        var arrays = fields.Select(field => Array.CreateInstance(field.Type, rows.Count)).ToArray();
        for (var field = 0; field < arrays.Length; field++)
        {
            for (var row = 0; row < rows.Count; row++)
            {
                arrays[field].SetValue(Commands.Storable(rows[row][field]), row);
            }
        }

        using var insert = connection.Command(
            $"""
            INSERT INTO {table} ({string.Join(", ", fields.Select(field => field.Name))})
            SELECT * FROM unnest({Commands.Parameters(fields.Count)}) ON CONFLICT DO NOTHING RETURNING point
            """,
            [.. arrays]);
        return [.. insert.Read(row => row.GetInt64(0))];
    }

    public override bool HasTable(DbConnection connection, string name) =>
        connection.Scalar("SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = @p0", name) is not null;

    public override void RequireUnicode(DbConnection connection)
    {
        if (connection.Scalar("SHOW server_encoding") is not "UTF8" and var encoding)
        {
            throw new StoreException(
                $"its encoding is {encoding}, and PlateSweep needs UTF8. Make another with 'createdb --encoding UTF8 "
                + "--locale C --template template0 NAME'.");
        }
    }

    public override bool IsWritable()
    {
        using var connection = OpenConnection();
        using var question = connection.Command("SHOW transaction_read_only");
        question.CommandTimeout = 3;
        if (question.ExecuteScalar() is "off")
        {
            return true;
        }

        // A session can stay read-only after the database has ceased to be, or stay on a server that is now the replica.
        _hosts.Clear();
        return false;
    }

    public override DbTransaction Begin(DbConnection connection)
    {
        // A machine that loses power closes no connection, and its locks would hold up the others for hours.
        var transaction = connection.BeginTransaction();
        connection.Execute("SET LOCAL idle_in_transaction_session_timeout = '10s'");
        return transaction;
    }

    public override DbTransaction BeginExclusive(DbConnection connection)
    {
        var transaction = Begin(connection);
        connection.ExecuteLong("SELECT pg_advisory_xact_lock(@p0)", ExclusiveLock);
        return transaction;
    }

    protected override DbConnection CreateDbConnection() => _hosts.Latest.Create();

    protected override DbConnection OpenDbConnection() => _hosts.Choose().Open();

    protected override async ValueTask<DbConnection> OpenDbConnectionAsync(CancellationToken cancellationToken = default)
    {
        var pool = await _hosts.ChooseAsync(cancellationToken).ConfigureAwait(false);
        return await pool.OpenAsync(cancellationToken).ConfigureAwait(false);
    }

    protected override void Dispose(bool disposing)
    {
        _hosts.Dispose();
        base.Dispose(disposing);
    }
}
