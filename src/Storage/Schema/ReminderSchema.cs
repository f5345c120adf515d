using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage.Schema;

/// <summary>Reminders for Orleans.Reminders.AdoNet. Each silo reads those whose hash lies on its arc of a ring.</summary>
internal static class ReminderSchema
{
    public const string DeleteGrain = "DELETE FROM reminders WHERE grain = @p0";

    private const string Select = """
        SELECT grain AS GrainId, name AS ReminderName, start AS StartTime, period_ms AS Period, version AS Version
        FROM reminders WHERE service = @ServiceId
        """;

    private const string One = "grain = @GrainId AND name = @ReminderName";

    private const string Upsert = """
        INSERT INTO reminders (service, grain, name, hash, start, period_ms, version)
        VALUES (@ServiceId, @GrainId, @ReminderName, @GrainHash, @StartTime, @Period, 1)
        ON CONFLICT (service, grain, name) DO UPDATE
        SET hash = excluded.hash, start = excluded.start, period_ms = excluded.period_ms, version = reminders.version + 1
        RETURNING version AS Version
        """;

    /// <summary>Orleans' name for the study grain of a revision.</summary>
    public static string StudyGrain(long revision) => $"study/{revision:X}";

    public static string Script(Database database) => $"""
        CREATE TABLE reminders (
            service TEXT NOT NULL,
            grain TEXT NOT NULL,
            name TEXT NOT NULL,
            hash INTEGER NOT NULL,
            start {database.TimeType} NOT NULL,
            period_ms BIGINT NOT NULL,
            version INTEGER NOT NULL,
            PRIMARY KEY (service, grain, name));

        """ + ProviderQueries.Insert(
        ("ReadReminderRowsKey", $"{Select} AND grain = @GrainId"),
        ("ReadReminderRowKey", $"{Select} AND {One}"),
        ("ReadRangeRows1Key", $"{Select} AND hash > @BeginHash AND hash <= @EndHash"),
        ("ReadRangeRows2Key", $"{Select} AND (hash > @BeginHash OR hash <= @EndHash)"),
        ("UpsertReminderRowKey", Upsert),
        ("DeleteReminderRowKey",
            database.ChangedAny($"DELETE FROM reminders WHERE service = @ServiceId AND {One} AND version = @Version")),
        ("DeleteReminderRowsKey", "DELETE FROM reminders WHERE service = @ServiceId"));
}
