namespace PlateSweep.Storage.Schema;

/// <summary>
/// The silos of a cluster, for Orleans.Clustering.AdoNet on PostgreSQL. A change counts only if its author had read the
/// latest version of the whole table, and makes the next version.
/// </summary>
internal static class MembershipSchema
{
    private const string Silo = "cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation";

    private const string NextVersion =
        "UPDATE membership_versions SET version = version + 1 WHERE cluster = @DeploymentId AND version = @Version";

    private const string Begin = """
        WITH begun AS (INSERT INTO membership_versions (cluster) VALUES (@DeploymentId) ON CONFLICT DO NOTHING RETURNING 1)
        SELECT EXISTS (TABLE begun)
        """;

    private const string Insert = $"""
        WITH turn AS ({NextVersion} AND NOT EXISTS (SELECT FROM silos WHERE {Silo}) RETURNING cluster),
        joined AS (
            INSERT INTO silos (cluster, address, port, generation, name, host, status, gateway_port, started, alive)
            SELECT cluster, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime
            FROM turn RETURNING 1)
        SELECT EXISTS (TABLE joined)
        """;

    private const string Update = $"""
        WITH turn AS ({NextVersion} AND EXISTS (SELECT FROM silos WHERE {Silo}) RETURNING 1),
        changed AS (
            UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive = GREATEST(alive, @IAmAliveTime)
            WHERE {Silo} AND EXISTS (TABLE turn) RETURNING 1)
        SELECT EXISTS (TABLE changed)
        """;

    private const string Gateways = """
        SELECT address AS Address, gateway_port AS ProxyPort, generation AS Generation FROM silos
        WHERE cluster = @DeploymentId AND status = @Status AND gateway_port > 0
        """;

    // Orleans' SiloStatus.Dead is 6.
    private const string Forget = "DELETE FROM silos WHERE cluster = @DeploymentId AND status = 6 AND alive < @IAmAliveTime";

    // The id keeps a silo or client out of another database's cluster, should that have taken over a dead silo's port.
    public static string Script => """
        CREATE TABLE cluster_identity (id TEXT NOT NULL);
        INSERT INTO cluster_identity (id) VALUES (gen_random_uuid());

        CREATE TABLE membership_versions (cluster TEXT PRIMARY KEY, version INTEGER NOT NULL DEFAULT 0);

        CREATE TABLE silos (
            cluster TEXT NOT NULL REFERENCES membership_versions (cluster) ON DELETE CASCADE,
            address TEXT NOT NULL,
            port INTEGER NOT NULL,
            generation INTEGER NOT NULL,
            name TEXT NOT NULL,
            host TEXT NOT NULL,
            status INTEGER NOT NULL,
            gateway_port INTEGER NOT NULL,
            suspicions TEXT,
            started TIMESTAMPTZ NOT NULL,
            alive TIMESTAMPTZ NOT NULL,
            PRIMARY KEY (cluster, address, port, generation));

        """ + ProviderQueries.Insert(
        ("InsertMembershipVersionKey", Begin),
        ("InsertMembershipKey", Insert),
        ("UpdateMembershipKey", Update),
        ("UpdateIAmAlivetimeKey", $"UPDATE silos SET alive = GREATEST(alive, @IAmAliveTime) WHERE {Silo}"),
        ("MembershipReadRowKey", Read(Silo)),
        ("MembershipReadAllKey", Read("cluster = @DeploymentId")),
        ("GatewaysQueryKey", Gateways),
        ("CleanupDefunctSiloEntriesKey", Forget),
        ("DeleteMembershipTableEntriesKey", "DELETE FROM membership_versions WHERE cluster = @DeploymentId"));

    /// <summary>Where no silo meets the condition, one row still gives the version.</summary>
    private static string Read(string condition) => $"""
        SELECT address AS Address, port AS Port, generation AS Generation, name AS SiloName, host AS HostName,
            status AS Status, gateway_port AS ProxyPort, suspicions AS SuspectTimes, started AS StartTime,
            alive AS IAmAliveTime, version AS Version
        FROM membership_versions LEFT JOIN (SELECT * FROM silos WHERE {condition}) AS chosen USING (cluster)
        WHERE cluster = @DeploymentId
        """;
}
