using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage.Schema;

/// <summary>Grain state for Orleans.Persistence.AdoNet. It takes a write that returns no row as a version conflict.</summary>
internal static class GrainStateSchema
{
    public const string DeleteStudy = $"DELETE FROM grain_states WHERE {Study}";

    public const string ReadStudy = $"SELECT payload, version FROM grain_states WHERE {Study} AND payload IS NOT NULL";

    public const string ReplaceStudy =
        $"UPDATE grain_states SET payload = @p1, version = version + 1 WHERE {Study} AND version = @p2";

    private const string Study = "state_name = 'study' AND key_low = @p0";

    private const string Key = "service, state_name, key_high, key_low, key_text";

    private const string KeyValues =
        "@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, '')";

    private const string Read = $"""
        SELECT payload AS PayloadBinary, version AS Version FROM grain_states WHERE ({Key}) = ({KeyValues})
        """;

    private const string Write = $"""
        INSERT INTO grain_states ({Key}, payload, version) VALUES ({KeyValues}, @PayloadBinary, 1)
        ON CONFLICT ({Key}) DO UPDATE SET payload = excluded.payload, version = grain_states.version + 1
        WHERE grain_states.version = @GrainStateVersion
        RETURNING version AS NewGrainStateVersion
        """;

    private const string Clear = $"""
        UPDATE grain_states SET payload = NULL, version = version + 1
        WHERE ({Key}) = ({KeyValues}) AND version = @GrainStateVersion
        RETURNING version AS NewGrainStateVersion
        """;

    public static string Script(Database database) => $"""
        CREATE TABLE grain_states (
            service TEXT NOT NULL,
            state_name TEXT NOT NULL,
            key_high BIGINT NOT NULL,
            key_low BIGINT NOT NULL,
            key_text TEXT NOT NULL,
            payload {database.BytesType},
            version INTEGER NOT NULL,
            PRIMARY KEY ({Key}));

        CREATE TABLE OrleansQuery (QueryKey TEXT PRIMARY KEY, QueryText TEXT NOT NULL);

        """ + ProviderQueries.Insert(("ReadFromStorageKey", Read), ("WriteToStorageKey", Write), ("ClearStorageKey", Clear));
}
