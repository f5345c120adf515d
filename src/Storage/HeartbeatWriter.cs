using System.Net;
using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage;

/// <summary>Writes one silo's signs of life, and learns from each whether the silo still belongs to the database.</summary>
/// <param name="database">It has connections of its own, since the store's may all be waiting for locks or a lost server.</param>
internal sealed class HeartbeatWriter(Database database, string cluster, IPEndPoint silo, int generation) : IDisposable
{
    private const int TimeoutSeconds = 3;

    // A restart and a failover keep the database's oid and the transaction that wrote the id. A restored dump does not.
    // The time moves on even if the silo's clock is set back. No beat is worth waiting for a disk or a replica.
    private const string Beat = $"""
        WITH here AS (
            SELECT id, oid || ' ' || cluster_identity.xmin AS origin FROM cluster_identity, pg_database
            WHERE id = @p0 AND datname = current_database()),
        beat AS (
            UPDATE silos SET alive = GREATEST(alive + interval '1 microsecond', @p4) FROM here
            WHERE (cluster, address, port, generation) = (id, @p1, @p2, @p3) AND status <> 6 AND @p5 IN ('', origin)
            AND @p6 <= (SELECT version FROM membership_versions WHERE cluster = @p0)
            RETURNING origin)
        SELECT origin, set_config('synchronous_commit', 'off', true) FROM beat
        """;

    private string _origin = "";

    /// <param name="version">The latest version of the list of silos that this one has seen.</param>
    /// <returns>False if the silo has been declared dead, or the database is now a copy or an earlier state.</returns>
    public async Task<bool> TryBeat(DateTimeOffset now, long version, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);

        // A silo of the first release may have read the id just before it was renewed, and begun a second cluster.
        await using var beat = connection.Command(
            $"{Beat}; {SiloTable.DismissOthers}", cluster, $"{silo.Address}", silo.Port, generation, now, _origin, version);
        beat.CommandTimeout = TimeoutSeconds;
        if (await beat.ExecuteScalarAsync(cancellation) is not string origin)
        {
            return false;
        }

        _origin = origin;
        return true;
    }

    public void Dispose() => database.Dispose();
}
