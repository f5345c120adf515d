using System.Data.Common;
using System.Globalization;
using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage.Schema;

/// <summary>Brings a schema up to date in one transaction, so several processes may start at once.</summary>
internal static class Migrator
{
    /// <param name="migrations">Script i takes the schema from version i to version i + 1.</param>
    public static void Migrate(Database database, IReadOnlyList<string> migrations)
    {
        using var connection = database.OpenConnection();
        var stored = ReadVersion(database, connection, migrations.Count);
        if (stored == migrations.Count)
        {
            return;
        }

        // A store that the first release made in another encoding must still open.
        if (stored == 0)
        {
            database.RequireUnicode(connection);
        }

        database.Configure(connection);
        using var transaction = database.BeginExclusive(connection);
        connection.Execute("CREATE TABLE IF NOT EXISTS schema_versions (version INTEGER PRIMARY KEY)");
        for (var version = ReadVersion(database, connection, migrations.Count); version < migrations.Count; version++)
        {
            connection.ExecuteLong(migrations[version]);
            connection.Execute("INSERT INTO schema_versions (version) VALUES (@p0)", version + 1);
        }

        transaction.Commit();
    }

    private static int ReadVersion(Database database, DbConnection connection, int newestKnown)
    {
        var stored = database.HasTable(connection, "schema_versions")
            ? connection.Scalar("SELECT COALESCE(MAX(version), 0) FROM schema_versions")
            : 0;
        var version = Convert.ToInt32(stored, CultureInfo.InvariantCulture);
        return version <= newestKnown
            ? version
            : throw new StoreException(
                $"it has schema version {version} and needs a newer PlateSweep: this one knows up to {newestKnown}.");
    }
}
