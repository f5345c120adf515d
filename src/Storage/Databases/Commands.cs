using System.Data.Common;
using System.Text;

namespace PlateSweep.Storage.Databases;

/// <summary>Runs SQL whose values are the parameters @p0, @p1 and so on, in the connection's transaction if any.</summary>
internal static class Commands
{
    private const int LongSeconds = 120;

    public static DbCommand Command(this DbConnection connection, string sql, params object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < values.Length; index++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@p{index}";
            command.Parameters.Add(parameter);
        }

        return command.With(values);
    }

    /// <summary>Gives a command new values, so that it is parsed once for a whole batch.</summary>
    public static DbCommand With(this DbCommand command, params object?[] values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters[index].Value = Storable(values[index]) ?? DBNull.Value;
        }

        return command;
    }

    public static string Parameters(int count) => string.Join(", ", Enumerable.Range(0, count).Select(index => $"@p{index}"));

    /// <summary>PostgreSQL takes neither U+0000 nor half a surrogate pair in a text. Both become U+FFFD.</summary>
    public static object? Storable(object? value) =>
        value is string text && text.AsSpan().ContainsAnyExceptInRange('\u0001', '\uD7FF')
            ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD')
            : value;

    public static void Execute(this DbConnection connection, string sql, params object?[] values)
    {
        using var command = connection.Command(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>For a statement that may go through a whole table, or wait for one that does.</summary>
    /// <returns>The number of rows that it changed.</returns>
    public static int ExecuteLong(this DbConnection connection, string sql, params object?[] values)
    {
        using var command = connection.Command(sql, values).TakingLong();
        return command.ExecuteNonQuery();
    }

    /// <summary>The first value of the first row, or null if there is no row.</summary>
    public static object? Scalar(this DbConnection connection, string sql, params object?[] values)
    {
        using var command = connection.Command(sql, values);
        return command.ExecuteScalar();
    }

    public static IEnumerable<T> Read<T>(this DbCommand command, Func<DbDataReader, T> read)
    {
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return read(reader);
        }
    }

    /// <summary>Streams a query's rows over a connection of its own.</summary>
    public static IEnumerable<T> Query<T>(
        this Database database, string sql, Func<DbDataReader, T> read, params object?[] values) =>
        Stream(database, connection => connection.Command(sql, values), read);

    /// <summary>The same, for a query that may go through a whole table.</summary>
    public static IEnumerable<T> QueryLong<T>(
        this Database database, string sql, Func<DbDataReader, T> read, params object?[] values) =>
        Stream(database, connection => connection.Command(sql, values).TakingLong(), read);

    private static DbCommand TakingLong(this DbCommand command)
    {
        command.CommandTimeout = LongSeconds;
        return command;
    }

    private static IEnumerable<T> Stream<T>(Database database, Func<DbConnection, DbCommand> create, Func<DbDataReader, T> read)
    {
        using var connection = database.OpenConnection();
        using var command = create(connection);
        foreach (var row in command.Read(read))
        {
            yield return row;
        }
    }
}
