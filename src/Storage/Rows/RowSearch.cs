using System.Data.Common;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Storage.Rows;

/// <summary>
/// Answers a query. The database filters where it gives the same answer as the formula, and this process elsewhere.
/// </summary>
internal sealed class RowSearch
{
    private readonly Database _database;
    private readonly RowTable _table;
    private readonly RowQuery _query;
    private readonly SqlCondition _condition;

    /// <summary>What is left for this process to test.</summary>
    private readonly RowFilter? _filter;

    public RowSearch(Database database, Revision revision, RowQuery query)
    {
        _database = database;
        _table = new RowTable(revision);
        _query = query;
        var translated = Translate(query.Filter, revision);
        _condition = translated ?? SqlCondition.Always;
        _filter = translated is null ? query.Filter : null;
        if (query.Pareto.Count > 0)
        {
            // The front is found among the filtered rows, so its points take the filter's place.
            var front = Front(revision);
            _condition = new SqlCondition($"point {database.IsAmong("@p0")}", [database.ListOf(front)]);
            _filter = null;
        }
    }

    /// <summary>Whether the database alone picks the rows.</summary>
    public bool IsFilteredInDatabase => _filter is null;

    public IEnumerable<ResultRow> Rows()
    {
        if (_filter is null)
        {
            return Page(_table.AllFields, _table.Read);
        }

        var rows = Matching(_table.OrderSql(_query.Order)).Where((_, index) => index >= _query.Offset);
        return _query.Top is { } top ? rows.Take(top) : rows;
    }

    /// <summary>Reads no more fields than it must, since they are most of the cost.</summary>
    public IEnumerable<IReadOnlyList<Cell>> Cells(IReadOnlyList<int> columns) => _filter is null
        ? Page(_table.FieldsOf(columns), row => _table.ReadCells(row, columns, firstField: 0))
        : Rows().Select(row => columns.Select(column => row.Cells[column]).ToArray());

    /// <summary>Regardless of the offset and the top.</summary>
    public long Count() => _filter is null ? Select("COUNT(*)", "", row => row.GetInt64(0)).Single() : Matching("").LongCount();

    /// <summary>The filter as SQL, or null unless that is sure to keep the same rows.</summary>
    private SqlCondition? Translate(RowFilter? filter, Revision revision)
    {
        if (filter is null || !filter.Columns.SequenceEqual(revision.Columns))
        {
            return null;
        }

        var condition = FilterTranslator.Translate(filter);
        if (condition?.UnsafeRows is not { } isUnsafe)
        {
            return condition;
        }

        var unsafeRows =
            _database.QueryLong($"SELECT 1 FROM {_table.Name} WHERE {isUnsafe} LIMIT 1", _ => true, condition.Values);
        return unsafeRows.Any() ? null : condition;
    }

    private IEnumerable<T> Select<T>(string fields, string ending, Func<DbDataReader, T> read) =>
        _database.QueryLong($"SELECT {fields} FROM {_table.Name} WHERE {_condition.Sql} {ending}", read, _condition.Values);

    private IEnumerable<T> Page<T>(string fields, Func<DbDataReader, T> read)
    {
        var range = _query is { Top: null, Offset: 0 } ? "" : $"LIMIT {_query.Top ?? long.MaxValue >> 1} OFFSET {_query.Offset}";
        return Select(fields, $"{_table.OrderSql(_query.Order)} {range}", read);
    }

    private IEnumerable<ResultRow> Matching(string order) =>
        Select(_table.AllFields, order, _table.Read).Where(row => _filter?.Matches(row.Cells) ?? true);

    /// <summary>A row that failed, or has no value for a goal, is on no front.</summary>
    private IEnumerable<long> Front(Revision revision)
    {
        List<int> columns = [.. _query.Pareto.Select(goal => goal.Column)];
        var solved = _filter is null
            ? Select($"point, {_table.FieldsOf(columns)}", "AND NOT failed", row =>
                (row.GetInt64(0), _table.ReadCells(row, columns, 1)))
            : Matching("").Where(row => !row.Failed).Select(row => (row.Point, columns.Select(at => row.Cells[at]).ToArray()));
        var front = new ParetoFront();
        foreach (var (point, cells) in solved)
        {
            var scores = new double[cells.Length];
            for (var goal = 0; goal < scores.Length; goal++)
            {
                var value = Unbounded.NumberOf(revision.Columns[columns[goal]], cells[goal], isSolved: true) ?? double.NaN;
                scores[goal] = value * (_query.Pareto[goal].Descending ? 1 : -1);
            }

            if (!Array.Exists(scores, double.IsNaN))
            {
                front.Offer(point, scores);
            }
        }

        return front.Points;
    }
}
