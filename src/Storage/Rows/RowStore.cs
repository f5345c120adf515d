using System.Data.Common;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Formats;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Storage.Rows;

/// <summary>The result rows of every revision. A row is never changed, though a failed one may be removed.</summary>
public sealed class RowStore
{
    private static readonly Field[] IndexFields =
        [new("hash", typeof(string)), new("point", typeof(long)), new("study", typeof(string)), new("revision", typeof(long))];

    private readonly Database _database;

    internal RowStore(Database database) => _database = database;

    /// <summary>Writes a batch and its effect on the tally, all or nothing. A point that has a row already keeps it.</summary>
    /// <exception cref="StoreException">The disk is full or read-only, or the store is damaged.</exception>
    public void Write(Revision revision, IReadOnlyList<ResultRow> solved, IReadOnlyList<ResultRow> copied)
    {
        try
        {
            if (solved.Count + copied.Count > 0)
            {
                Insert(revision, solved, copied);
            }
        }
        catch (DbException fault) when (DiskFault.Explain(fault) is { } cause)
        {
            // Only the message travels from a solver to the command.
            throw new StoreException(cause, fault);
        }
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
            foreach (var row in At(earlier, points))
            {
                found[row.Hash] = new EarlierRow(earlier.Columns, row);
            }
        }

        return found;
    }

    /// <summary>Streams rows in constant memory, as they stood when the first was read.</summary>
    /// <exception cref="StudyException">The filter is undefined for a row.</exception>
    public IEnumerable<ResultRow> Read(Revision revision, RowQuery query) => new RowSearch(_database, revision, query).Rows();

    /// <summary>The same, with only the selected columns, which is faster.</summary>
    public Sheet Select(Revision revision, Selection selection)
    {
        var columns = selection.Columns ?? [.. Enumerable.Range(0, revision.Columns.Count)];
        return new Sheet(
            [.. columns.Select(column => revision.Columns[column])],
            new RowSearch(_database, revision, selection.Query).Cells(columns));
    }

    /// <summary>A part of a selection in memory, and how many rows it has without its offset and top.</summary>
    public (Sheet Sheet, long Total) Page(Revision revision, Selection selection)
    {
        var query = selection.Query;
        var search = new RowSearch(_database, revision, query);
        var columns = selection.Columns ?? [.. Enumerable.Range(0, revision.Columns.Count)];
        var rows = search.Cells(columns).ToList();
        long total;
        if (rows.Count > 0 && rows.Count < (query.Top ?? int.MaxValue))
        {
            // A page that is not full is the last.
            total = query.Offset + rows.Count;
        }
        else if (query is { Filter: null, Pareto: [] })
        {
            total = new RevisionCatalog(_database).TallyOf(revision.Id).Done;
        }
        else
        {
            total = search.Count();
        }

        return (new Sheet([.. columns.Select(column => revision.Columns[column])], rows), total);
    }

    /// <summary>The commonest reasons for which points failed.</summary>
    public IReadOnlyList<FailureGroup> Failures(Revision revision, int top)
    {
        var message = MessageField(revision);
        var sql = $"""
            SELECT COALESCE({message}, ''), COUNT(*), MIN(point) FROM {new RowTable(revision).Name} WHERE failed
            GROUP BY {message} ORDER BY COUNT(*) DESC, MIN(point) LIMIT @p0
            """;
        return [.. _database.QueryLong(sql, row => new FailureGroup(row.GetString(0), row.GetInt64(1), row.GetInt64(2)), top)];
    }

    /// <summary>The rows of those of the points that have one, in point order.</summary>
    internal IEnumerable<ResultRow> At(Revision revision, IEnumerable<long> points)
    {
        var table = new RowTable(revision);
        var sql = $"SELECT {table.AllFields} FROM {table.Name} WHERE point {_database.IsAmong("@p0")} ORDER BY point";
        return _database.Query(sql, table.Read, _database.ListOf(points));
    }

    /// <summary>Removes the rows of the points that failed for some reasons, so that they are solved again.</summary>
    /// <param name="phrases">Each of those reasons has one of these in it. They hold neither '%' nor '_'.</param>
    internal void RemoveFailures(Revision revision, IReadOnlyList<string> phrases)
    {
        var isMeant = string.Join(" OR ", phrases.Select((_, index) => $"{MessageField(revision)} LIKE @p{index}"));
        using var connection = _database.OpenConnection();
        using var transaction = _database.Begin(connection);
        var removed = connection.ExecuteLong(
            $"DELETE FROM {new RowTable(revision).Name} WHERE failed AND ({isMeant})",
            [.. phrases.Select(phrase => $"%{phrase}%")]);
        connection.Execute("UPDATE revisions SET done = done - @p1, failed = failed - @p1 WHERE id = @p0", revision.Id, removed);
        transaction.Commit();
    }

    private static string MessageField(Revision revision) => RowTable.TextField(revision.IndexOf(BuiltInColumns.Message.Name));

    private void Insert(Revision revision, IReadOnlyList<ResultRow> solved, IReadOnlyList<ResultRow> copied)
    {
        // Keys go in in order, so that writers who race for the same ones cannot deadlock.
        var table = new RowTable(revision);
        List<object?[]> values = [.. solved.Concat(copied).OrderBy(row => row.Point).Select(table.ValuesOf)];
        using var connection = _database.OpenConnection();
        using var transaction = _database.Begin(connection);
        var inserted = _database.InsertNew(connection, table.Name, table.Fields, values);
        var newlySolved = TakeInserted(solved, inserted);
        var newlyCopied = TakeInserted(copied, inserted);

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

    /// <summary>The rows whose points are in the set. Each takes its point out, so that none is counted twice.</summary>
    private static List<ResultRow> TakeInserted(IReadOnlyList<ResultRow> rows, HashSet<long> inserted)
    {
        var taken = new List<ResultRow>();
        foreach (var row in rows)
        {
            if (inserted.Remove(row.Point))
            {
                taken.Add(row);
            }
        }

        return taken;
    }
}
