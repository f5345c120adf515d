using System.Data.Common;
using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage;

/// <summary>Reads and renews a database's cluster, in the tables that Orleans keeps its members in.</summary>
/// <remarks>The status 6 is Orleans' SiloStatus.Dead.</remarks>
internal sealed class SiloTable(Database database)
{
    /// <summary>Declares the silos of all clusters but @p0 dead. Orleans heeds a change only if it has a new version.</summary>
    public const string DismissOthers = """
        WITH dismissed AS (
            UPDATE silos SET status = 6 WHERE status <> 6 AND cluster <> @p0 AND @p0 IN (SELECT id FROM cluster_identity)
            RETURNING cluster)
        UPDATE membership_versions SET version = version + 1 WHERE cluster IN (TABLE dismissed)
        """;

    /// <summary>How the ids end that are made in these tables, in this run of this server. A copy's end otherwise.</summary>
    private const string IdEnding = """
        SELECT '-' || oid || '-' || 'silos'::regclass::oid || '-' || extract(epoch FROM pg_postmaster_start_time())
        FROM pg_database WHERE datname = current_database()
        """;

    /// <summary>As in Orleans, the dead stay listed for a week, so that one that was only frozen learns of its death.</summary>
    private const string ForgetOldClusters = """
        DELETE FROM membership_versions AS old
        WHERE NOT EXISTS (SELECT FROM silos WHERE cluster = old.cluster AND (status <> 6 OR alive > now() - interval '7 days'))
        """;

    public SiloList Read()
    {
        using var connection = database.OpenConnection();
        return Read(connection);
    }

    /// <summary>Begins a new cluster in the place of silos that were silent or gone, unless one has just been begun.</summary>
    /// <returns>The id of the cluster, or null if there has been a sign of life since the list was read.</returns>
    public string? TryRenew(SiloList silent)
    {
        using var connection = database.OpenConnection();
        using var transaction = database.Begin(connection);

        // This waits for heartbeats that are under way, and keeps out later ones and other silos that are starting.
        connection.Execute("LOCK TABLE silos IN EXCLUSIVE MODE");
        var silos = Read(connection);
        if (silos.ClusterId != silent.ClusterId || silos.HasAdvancedSince(silent))
        {
            return null;
        }

        // The silo that made this id may not be listed yet.
        var ending = $"{connection.Scalar(IdEnding)}";
        if (silos.Heartbeats.Count == 0 && silos.ClusterId.EndsWith(ending, StringComparison.Ordinal))
        {
            return silos.ClusterId;
        }

        var id = $"{Guid.NewGuid():N}{ending}";
        connection.Execute(ForgetOldClusters);
        connection.Execute("UPDATE cluster_identity SET id = @p0", id);
        connection.Execute(DismissOthers, id);
        transaction.Commit();
        return id;
    }

    private static SiloList Read(DbConnection connection)
    {
        using var query = connection.Command(
            $"""
            SELECT id, concat_ws(' ', address, port, generation), alive
            FROM cluster_identity LEFT JOIN silos ON cluster = id AND status <> 6
            """);
        var rows = query.Read(row => (Id: row.GetString(0), Silo: row.GetString(1), Alive: row[2] as DateTime?)).ToList();
        if (rows.Count == 0)
        {
            throw new StoreException("The table cluster_identity is empty. If the database is being restored, wait for the end.");
        }

        var heartbeats = rows.Where(row => row.Alive is not null).ToDictionary(row => row.Silo, row => row.Alive ?? default);
        return new SiloList(rows[0].Id, heartbeats);
    }
}
