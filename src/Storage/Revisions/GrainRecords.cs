using System.Data.Common;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Schema;

namespace PlateSweep.Storage.Revisions;

/// <summary>Changes the stored state and the reminder of a revision's grain, without the grain.</summary>
internal sealed class GrainRecords(Database database)
{
    private const string IsRunning = "is_running";

    public static void Remove(DbConnection connection, long revision)
    {
        connection.Execute(GrainStateSchema.DeleteStudy, revision);
        connection.Execute(ReminderSchema.DeleteGrain, ReminderSchema.StudyGrain(revision));
    }

    public void Remove(long revision)
    {
        using var connection = database.OpenConnection();
        Remove(connection, revision);
    }

    /// <summary>
    /// Records that a revision does not run. Should its grain be active after all, its next write meets a newer version, and it
    /// starts again from this state.
    /// </summary>
    /// <returns>Whether it was on record as running.</returns>
    public bool Pause(long revision)
    {
        while (database.Query(GrainStateSchema.ReadStudy, ReadState, revision).ToList() is [var (state, version)]
            && state[IsRunning]?.GetValueKind() == JsonValueKind.True)
        {
            state[IsRunning] = false;
            using var connection = database.OpenConnection();
            using var transaction = database.Begin(connection);
            var payload = Encoding.UTF8.GetBytes(state.ToJsonString());
            using var replace = connection.Command(GrainStateSchema.ReplaceStudy, revision, payload, version);
            if (replace.ExecuteNonQuery() > 0)
            {
                connection.Execute(ReminderSchema.DeleteGrain, ReminderSchema.StudyGrain(revision));
                transaction.Commit();
                return true;
            }
        }

        return false;
    }

    private static (JsonObject State, int Version) ReadState(DbDataReader row)
    {
        try
        {
            var state = JsonNode.Parse(row.GetFieldValue<byte[]>(0)) as JsonObject;
            return (state ?? throw new JsonException("The state is no object."), row.GetInt32(1));
        }
        catch (JsonException fault)
        {
            throw new StoreException(DiskFault.Damage, fault);
        }
    }
}
