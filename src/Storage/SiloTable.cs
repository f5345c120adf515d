using System.Data.Common;
using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage;

/// <summary>What PlateSweep itself does with the tables of a cluster's members, beside Orleans. Only PostgreSQL has them.</summary>
internal sealed class SiloTable(Database database)
{
    /// <summary>Orleans' SiloStatus.Dead.</summary>
    private const int Dead = 6;

    public SiloList Read()
    {
        using var connection = database.OpenConnection();
        return Read(connection);
    }

    private static SiloList Read(DbConnection connection)
    {
        using var query = connection.Command(
            $"""
            SELECT id, concat_ws(' ', address, port, generation), alive
            FROM cluster_identity LEFT JOIN silos ON cluster = id AND status <> {Dead}
            """);
        var rows = query.Read(row => (Id: row.GetString(0), Silo: row.GetString(1), Alive: row[2] as DateTime?)).ToList();
        var heartbeats = rows.Where(row => row.Alive is not null).ToDictionary(row => row.Silo, row => row.Alive ?? default);
        return new SiloList(rows[0].Id, heartbeats);
    }
}
