using System.Data.Common;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using PlateSweep.Storage.Databases;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Revisions;

/// <summary>The studies in a store and their revisions.</summary>
public sealed partial class RevisionCatalog
{
    private const string Fields = "points, done, failed, copied, id, study, number, fingerprint, layout, created, updated";

    private readonly Database _database;

    internal RevisionCatalog(Database database) => _database = database;

    /// <summary>The study's latest revision if that has the draft's fingerprint, or else a new one.</summary>
    public Revision Register(RevisionDraft draft)
    {
        using var connection = _database.OpenConnection();
        using var transaction = _database.BeginExclusive(connection);
        using var latest = connection.Command(
            $"SELECT {Fields} FROM revisions WHERE study = @p0 ORDER BY number DESC LIMIT 1", draft.Study);
        var revision = latest.Read(ReadRevision).SingleOrDefault();
        if (revision is null || revision.Fingerprint != draft.Fingerprint)
        {
            revision = Insert(connection, draft, (revision?.Number ?? 0) + 1);
        }

        transaction.Commit();
        return revision;
    }

    /// <summary>The latest revision of each study, by name.</summary>
    public IReadOnlyList<Revision> Latest() =>
        Select("number = (SELECT MAX(number) FROM revisions AS same WHERE same.study = revisions.study) ORDER BY study");

    /// <summary>A study's revisions, oldest first; none if there is no such study.</summary>
    public IReadOnlyList<Revision> Of(string study) => Select("study = @p0 ORDER BY number", study);

    public IReadOnlyList<Revision> Unfinished() => Select("done < points ORDER BY id");

    public Revision Get(long id) => Find(id) ?? throw Missing(id);

    public Tally TallyOf(long id) =>
        _database.Query("SELECT points, done, failed, copied FROM revisions WHERE id = @p0", ReadTally, id)
            .SingleOrDefault() ?? throw Missing(id);

    public StudySource SourceOf(long id) =>
        _database.Query("SELECT source FROM sources WHERE revision = @p0", ReadSource, id).SingleOrDefault() ?? throw Missing(id);

    /// <summary>Removes revisions with their rows and their grains' state, all or nothing. They must not be running.</summary>
    public void Delete(IReadOnlyList<Revision> revisions)
    {
        using var connection = _database.OpenConnection();
        using var transaction = _database.BeginExclusive(connection);
        foreach (var revision in revisions)
        {
            connection.ExecuteLong($"DROP TABLE IF EXISTS {new RowTable(revision).Name}");
            connection.ExecuteLong("DELETE FROM solved_hashes WHERE study = @p0 AND revision = @p1", revision.Study, revision.Id);
            connection.Execute("DELETE FROM sources WHERE revision = @p0", revision.Id);
            connection.ExecuteLong("DELETE FROM revisions WHERE id = @p0", revision.Id);
            GrainRecords.Remove(connection, revision.Id);
        }

        transaction.Commit();

        // A grain that wrote during the transaction still saw its revision. One that writes from now on cleans up by itself.
        foreach (var revision in revisions)
        {
            GrainRecords.Remove(connection, revision.Id);
        }
    }

    internal bool Has(long id) => _database.Query("SELECT 1 FROM revisions WHERE id = @p0", _ => true, id).Any();

    /// <summary>The id of the revision whose record or rows a failed call could not get at, if the fault tells.</summary>
    internal static long? RevisionNamedBy(Exception fault) => fault switch
    {
        MissingRevisionException missing => missing.Id,

        // Both databases name the table, in whatever language they speak.
        DbException when RowTableName().Match(fault.Message) is { Success: true } table =>
            long.Parse(table.Groups["id"].ValueSpan, CultureInfo.InvariantCulture),
        _ => fault.InnerException is { } cause ? RevisionNamedBy(cause) : null,
    };

    /// <summary>Null if it has been deleted.</summary>
    internal Revision? Find(long id) => Select("id = @p0", id).SingleOrDefault();

    private Revision Insert(DbConnection connection, RevisionDraft draft, int number)
    {
        using var insert = connection.Command(
            $"""
            INSERT INTO revisions (study, number, fingerprint, layout, points, created, updated)
            VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p5) RETURNING {Fields}
            """,
            draft.Study,
            number,
            draft.Fingerprint,
            JsonSerializer.Serialize(new Layout(draft.Columns, draft.Objective), StoredJson.Default.Layout),
            draft.Points,
            DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        var revision = insert.Read(ReadRevision).Single();
        var source = JsonSerializer.Serialize(draft.Source, StoredJson.Default.StudySource);
        connection.Execute("INSERT INTO sources (revision, source) VALUES (@p0, @p1)", revision.Id, source);
        connection.Execute(new RowTable(revision).CreateSql(_database));
        return revision;
    }

    private List<Revision> Select(string condition, params object?[] values) =>
        [.. _database.Query($"SELECT {Fields} FROM revisions WHERE {condition}", ReadRevision, values)];

    private static StudySource ReadSource(DbDataReader row) => Parse(row, 0, StoredJson.Default.StudySource);

    private static Tally ReadTally(DbDataReader row) =>
        new(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3));

    private static Revision ReadRevision(DbDataReader row)
    {
        var layout = Parse(row, 8, StoredJson.Default.Layout);
        return new Revision(
            row.GetInt64(4),
            row.GetString(5),
            row.GetInt32(6),
            row.GetString(7),
            layout.Columns,
            layout.Objective,
            ReadTally(row),
            ReadTime(row, 9),
            ReadTime(row, 10));
    }

    // A damaged time is no reason to withhold the rows.
    private static DateTimeOffset ReadTime(DbDataReader row, int field) => DateTimeOffset.FromUnixTimeMilliseconds(
        Math.Clamp(row.GetInt64(field), 0, DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()));

    private static T Parse<T>(DbDataReader row, int field, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(row.GetString(field), type) ?? throw new JsonException("The document is null.");
        }
        catch (JsonException fault)
        {
            throw new StoreException(DiskFault.Damage, fault);
        }
    }

    private static StoreException Missing(long id) =>
        new($"The study has been deleted: the store has no revision with id {id}.", new MissingRevisionException(id));

    [GeneratedRegex(@"\brows_(?<id>[0-9]{1,18})\b")]
    private static partial Regex RowTableName();
}
