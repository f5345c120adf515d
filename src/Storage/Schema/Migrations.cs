using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage.Schema;

/// <summary>The scripts that build the schema, oldest first. A released script is never edited: a change is a new one.</summary>
internal static class Migrations
{
    public static IReadOnlyList<string> For(Database database) =>
    [
        StudyTables(database) + GrainStateSchema.Script(database),
        ReminderSchema.Script(database) + (database.IsShared ? MembershipSchema.Script : ""),
    ];

    private static string StudyTables(Database database) => $"""
        CREATE TABLE revisions (
            id {database.SerialKeyType},
            study {database.TextType} NOT NULL,
            number INTEGER NOT NULL,
            fingerprint TEXT NOT NULL,
            layout TEXT NOT NULL,
            points BIGINT NOT NULL,
            done BIGINT NOT NULL DEFAULT 0,
            failed BIGINT NOT NULL DEFAULT 0,
            copied BIGINT NOT NULL DEFAULT 0,
            created BIGINT NOT NULL,
            updated BIGINT NOT NULL,
            UNIQUE (study, number));

        CREATE TABLE sources (
            revision BIGINT PRIMARY KEY REFERENCES revisions (id),
            source TEXT NOT NULL);

        CREATE TABLE solved_hashes (
            study {database.TextType} NOT NULL,
            hash {database.TextType} NOT NULL,
            revision BIGINT NOT NULL REFERENCES revisions (id),
            point BIGINT NOT NULL,
            PRIMARY KEY (study, hash));

        """;
}
