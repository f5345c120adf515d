using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>The result rows of every revision. A row is written once and never changed.</summary>
public sealed class RowStore
{
    private static readonly Field[] IndexFields =
        [new("hash", typeof(string)), new("point", typeof(long)), new("study", typeof(string)), new("revision", typeof(long))];

    private readonly Database _database;

    internal RowStore(Database database) => _database = database;

    /// <summary>Writes a batch and its effect on the tally, all or nothing. A point that has a row already keeps it.</summary>
    public void Write(Revision revision, IReadOnlyList<ResultRow> solved, IReadOnlyList<ResultRow> copied)
    {
        if (solved.Count + copied.Count == 0)
        {
            return;
        }

        // Keys go in in order, so that writers who race for the same ones cannot deadlock.
        var table = new RowTable(revision);
        List<object?[]> values = [.. solved.Concat(copied).OrderBy(row => row.Point).Select(table.ValuesOf)];
        using var connection = _database.OpenConnection();
        using var transaction = _database.Begin(connection);
        var inserted = _database.InsertNew(connection, table.Name, table.Fields, values);
        List<ResultRow> newlySolved = [.. solved.Where(row => inserted.Remove(row.Point))];
        List<ResultRow> newlyCopied = [.. copied.Where(row => inserted.Remove(row.Point))];

        // Failures stay out of the index: one may be the machine's fault, and deserves another try in the next revision.
        var entries = newlySolved.Where(row => !row.Failed).OrderBy(row => row.Hash, StringComparer.Ordinal)
            .Select(row => (object?[])[row.Hash, row.Point, revision.Study, revision.Id]);
        _database.InsertNew(connection, "solved_hashes", IndexFields, [.. entries]);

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
        var sql = $"SELECT point FROM {new RowTable(revision).Name} WHERE point {_database.IsAmong("@p0")}";
        return _database.Query(sql, row => row.GetInt64(0), _database.ListOf(points)).ToHashSet();
    }

    /// <summary>By hash, the rows that earlier revisions of the study solved for these hashes.</summary>
    public IReadOnlyDictionary<string, EarlierRow> Earlier(Revision revision, IEnumerable<string> hashes)
    {
        var isWanted = _database.IsAmong("@p2");
        var places = _database.Query(
                $"SELECT revision, point FROM solved_hashes WHERE study = @p0 AND revision < @p1 AND hash {isWanted}",
                row => (Revision: row.GetInt64(0), Point: row.GetInt64(1)),
                revision.Study, revision.Id, _database.ListOf(hashes))
            .ToLookup(place => place.Revision, place => place.Point);

        var found = new Dictionary<string, EarlierRow>();
        foreach (var points in places)
        {
            var earlier = new RevisionCatalog(_database).Get(points.Key);
            var table = new RowTable(earlier);
            var sql = $"{table.SelectSql} WHERE point {_database.IsAmong("@p0")}";
            foreach (var row in _database.Query(sql, table.Read, _database.ListOf(points)))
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
