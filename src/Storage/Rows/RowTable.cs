using System.Data.Common;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>
/// The table of one revision's rows. Column i of the study is the number field n{i}; a text column, which may hold numbers
/// as well, also has the text field t{i}. Names are made of positions, so nothing a user wrote becomes SQL.
/// </summary>
internal sealed class RowTable(Revision revision)
{
    private const int LeadingFields = 3;

    /// <summary>PostgreSQL's limit, which is below SQLite's, so that a study fits either.</summary>
    private const int MaxFields = 1600;

    private readonly string[] _cellFields = [.. revision.Columns.SelectMany((column, index) => FieldsOf(column, index))];

    public string Name { get; } = $"rows_{revision.Id}";

    public int FieldCount => LeadingFields + _cellFields.Length;

    public string SelectSql => $"SELECT {Fields} FROM {Name}";

    public string InsertSql => $"INSERT INTO {Name} ({Fields}) VALUES ({Parameters}) ON CONFLICT (point) DO NOTHING";

    private string Parameters => string.Join(", ", Enumerable.Range(0, FieldCount).Select(index => $"@p{index}"));

    private string Fields => $"point, hash, failed, {string.Join(", ", _cellFields)}";

    public static string TextField(int column) => $"t{column}";

    public string CreateSql(Database database)
    {
        if (FieldCount > MaxFields)
        {
            throw new StoreException(
                $"The study has {revision.Columns.Count} columns, more than a store can hold. Ask for fewer modes or outputs.");
        }

        var cells = _cellFields.Select(field => $"{field} {(field[0] == 't' ? "TEXT" : database.NumberType)}");
        return $"""
            CREATE TABLE {Name} (
                point {database.IntegerKeyType}, hash TEXT NOT NULL, failed BOOLEAN NOT NULL, {string.Join(", ", cells)});
            CREATE INDEX {Name}_failed ON {Name} (point) WHERE failed;
            """;
    }

    /// <summary>Numbers come before texts and empty cells last, in either direction; equal cells stay in point order.</summary>
    public string OrderSql(RowOrder? order)
    {
        var fields = order is null ? [] : FieldsOf(revision.Columns[order.Column], order.Column);
        var direction = order is { Descending: true } ? "DESC" : "ASC";
        return $"ORDER BY {string.Concat(fields.Select(field => $"{field} {direction} NULLS LAST, "))}point";
    }

    public object?[] ValuesOf(ResultRow row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Cells.Count, revision.Columns.Count);
        var values = new List<object?>(FieldCount) { row.Point, row.Hash, row.Failed };
        foreach (var (column, cell) in revision.Columns.Zip(row.Cells))
        {
            values.Add(cell.Number is double.NaN ? null : cell.Number);
            if (column.Kind == ColumnKind.Text)
            {
                values.Add(cell.Text);
            }
            else if (cell.Text is not null)
            {
                throw new ArgumentException($"The number column '{column.Name}' was given a text.", nameof(row));
            }
        }

        return [.. values];
    }

    public ResultRow Read(DbDataReader row)
    {
        var cells = new Cell[revision.Columns.Count];
        for (int column = 0, field = LeadingFields; column < cells.Length; column++, field++)
        {
            cells[column] = row.IsDBNull(field) ? Cell.Empty : Cell.Of(row.GetDouble(field));
            if (revision.Columns[column].Kind == ColumnKind.Text && !row.IsDBNull(++field))
            {
                cells[column] = Cell.Of(row.GetString(field));
            }
        }

        return new ResultRow(row.GetInt64(0), row.GetString(1), row.GetBoolean(2), cells);
    }

    private static string[] FieldsOf(Column column, int index) =>
        column.Kind == ColumnKind.Text ? [$"n{index}", TextField(index)] : [$"n{index}"];
}
