using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>The result rows of every revision. A row is written once and never changed.</summary>
public sealed class RowStore
{
    private readonly Database _database;

    internal RowStore(Database database) => _database = database;

    /// <summary>Writes a batch and its effect on the tally, all or nothing. A point that has a row already keeps it.</summary>
    public void Write(Revision revision, IReadOnlyList<ResultRow> solved, IReadOnlyList<ResultRow> copied)
    {
        if (solved.Count + copied.Count == 0)
        {
            return;
        }

        var table = new RowTable(revision);
        using var connection = _database.OpenConnection();
        using var transaction = connection.BeginTransaction();
        using var insert = connection.Command(table.InsertSql, new object?[table.FieldCount]);
        using var index = connection.Command(
            "INSERT INTO solved_hashes (hash, point, study, revision) VALUES (@p0, @p1, @p2, @p3) ON CONFLICT DO NOTHING",
            null, null, revision.Study, revision.Id);

        List<ResultRow> Insert(IReadOnlyList<ResultRow> rows) =>
            [.. rows.Where(row => insert.With(table.ValuesOf(row)).ExecuteNonQuery() == 1)];
        var newlySolved = Insert(solved);
        var newlyCopied = Insert(copied);

        // Failures stay out of the index: one may be the machine's fault, and deserves another try in the next revision.
        foreach (var row in newlySolved.Where(row => !row.Failed))
        {
            index.With(row.Hash, row.Point).ExecuteNonQuery();
        }

        connection.Execute(
            "UPDATE revisions SET done = done + @p1, failed = failed + @p2, copied = copied + @p3, updated = @p4 WHERE id = @p0",
            revision.Id,
            newlySolved.Count + newlyCopied.Count,
            newlySolved.Concat(newlyCopied).Count(row => row.Failed),
            newlyCopied.Count,
            DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        transaction.Commit();
    }

    /// <summary>Those of the points that have a row.</summary>
    public IReadOnlySet<long> Existing(Revision revision, IEnumerable<long> points)
    {
        using var connection = _database.OpenConnection();
        using var find = connection.Command($"SELECT 1 FROM {new RowTable(revision).Name} WHERE point = @p0", 0L);
        return points.Where(point => find.With(point).ExecuteScalar() is not null).ToHashSet();
    }

    /// <summary>By hash, the rows that earlier revisions of the study solved for these hashes.</summary>
    public IReadOnlyDictionary<string, EarlierRow> Earlier(Revision revision, IEnumerable<string> hashes)
    {
        using var connection = _database.OpenConnection();
        using var locate = connection.Command(
            "SELECT revision, point FROM solved_hashes WHERE hash = @p0 AND study = @p1 AND revision < @p2",
            null, revision.Study, revision.Id);
        var places = hashes.Distinct()
            .SelectMany(hash => locate.With(hash).Read(row => (Revision: row.GetInt64(0), Point: row.GetInt64(1))))
            .ToLookup(place => place.Revision, place => place.Point);

        var found = new Dictionary<string, EarlierRow>();
        foreach (var points in places)
        {
            var earlier = new RevisionCatalog(_database).Get(points.Key);
            var table = new RowTable(earlier);
            using var fetch = connection.Command($"{table.SelectSql} WHERE point = @p0", 0L);
            foreach (var row in points.SelectMany(point => fetch.With(point).Read(table.Read)))
            {
                found[row.Hash] = new EarlierRow(earlier.Columns, row);
            }
        }

        return found;
    }

    /// <summary>Streams rows in constant memory, as they stood when the first was read.</summary>
    public IEnumerable<ResultRow> Read(Revision revision, RowQuery query)
    {
        var table = new RowTable(revision);
        var sql = $"{table.SelectSql} {table.OrderSql(query.Order)}";
        if (query.Filter is not { } filter)
        {
            return _database.Query(query.Top is null ? sql : $"{sql} LIMIT @p0", table.Read, query.Top);
        }

        var rows = _database.Query(sql, table.Read).Where(row => filter.Matches(row.Cells));
        return query.Top is { } top ? rows.Take(top) : rows;
    }

    /// <summary>The commonest reasons for which points failed.</summary>
    public IReadOnlyList<FailureGroup> Failures(Revision revision, int top)
    {
        var message = RowTable.TextField(revision.IndexOf("message"));
        var sql = $"""
            SELECT COALESCE({message}, ''), COUNT(*), MIN(point) FROM {new RowTable(revision).Name} WHERE failed
            GROUP BY {message} ORDER BY COUNT(*) DESC, MIN(point) LIMIT @p0
            """;
        return [.. _database.Query(sql, row => new FailureGroup(row.GetString(0), row.GetInt64(1), row.GetInt64(2)), top)];
    }
}
