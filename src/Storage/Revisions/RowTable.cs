using System.Data.Common;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Storage.Revisions;

/// <summary>
/// The table of one revision's rows. Column i of the study is the number field n{i}; a text column, which may hold numbers
/// as well, also has the text field t{i}. Names are made of positions, so nothing a user wrote becomes SQL.
/// </summary>
internal sealed class RowTable(Revision revision)
{
    private const int LeadingFields = 3;

    /// <summary>A row of PostgreSQL has 8 kB for numbers and pointers to texts. A study must fit either store.</summary>
    private const int MaxColumns = 900;

    private const int ColumnsPerText = 4;

    private readonly string[] _guardFields =
        SolverVersion.Of(revision.Fingerprint) == SolverVersion.First ? [] : [SolverVersion.GuardField];

    private readonly string[] _cellFields = [.. revision.Columns.SelectMany((column, index) => FieldsOf(column, index))];

    private readonly int[] _allColumns = [.. Enumerable.Range(0, revision.Columns.Count)];

    public string Name { get; } = $"rows_{revision.Id}";

    public IReadOnlyList<Field> Fields =>
    [
        new("point", typeof(long)),
        new("hash", typeof(string)),
        new("failed", typeof(bool)),
        .. _cellFields.Select(name => new Field(name, IsText(name) ? typeof(string) : typeof(double?))),
        .. _guardFields.Select(name => new Field(name, typeof(bool))),
    ];

    public string AllFields => $"point, hash, failed, {string.Join(", ", _cellFields)}";

    public static string NumberField(int column) => $"n{column}";

    public static string TextField(int column) => $"t{column}";

    /// <summary>A column's number as filters and orders see it.</summary>
    public static string NumberSql(Column column, int index) => column.IsUnboundedWhenEmpty()
        ? FormattableString.Invariant($"COALESCE(n{index}, CASE WHEN NOT failed THEN {Unbounded.StandIn:R} END)")
        : NumberField(index);

    public string FieldsOf(IEnumerable<int> columns) =>
        string.Join(", ", columns.SelectMany(column => FieldsOf(revision.Columns[column], column)));

    public string CreateSql(Database database)
    {
        if (revision.Columns.Sum(column => column.Kind == ColumnKind.Text ? ColumnsPerText : 1) > MaxColumns)
        {
            throw new StoreException(
                $"The study has {revision.Columns.Count} columns, more than a store can hold. Ask for fewer modes or outputs.");
        }

        var cells = _cellFields.Select(field => $"{field} {(IsText(field) ? database.TextType : database.NumberType)}")
            .Concat(_guardFields.Select(field => $"{field} BOOLEAN NOT NULL"));
        return $"""
            CREATE TABLE {Name} (
                point {database.IntegerKeyType}, hash TEXT NOT NULL, failed BOOLEAN NOT NULL, {string.Join(", ", cells)});
            CREATE INDEX {Name}_failed ON {Name} (point) WHERE failed;
            """;
    }

    /// <summary>Numbers come before texts and empty cells last, in either direction; equal cells stay in point order.</summary>
    public string OrderSql(RowOrder? order)
    {
        if (order is null)
        {
            return "ORDER BY point";
        }

        var column = revision.Columns[order.Column];
        var direction = order.Descending ? "DESC" : "ASC";
        var texts = column.Kind == ColumnKind.Text ? $"{TextField(order.Column)} {direction} NULLS LAST, " : "";
        return $"ORDER BY {NumberSql(column, order.Column)} {direction} NULLS LAST, {texts}point";
    }

    public object?[] ValuesOf(ResultRow row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Cells.Count, revision.Columns.Count);
        var values = new List<object?>(LeadingFields + _cellFields.Length + 1) { row.Point, row.Hash, row.Failed };
        foreach (var (column, cell) in revision.Columns.Zip(row.Cells))
        {
            var number = cell.Infinity is { } infinity ? double.CopySign(Unbounded.StandIn, infinity) : cell.Number;
            values.Add(number is double.NaN ? null : number);
            if (column.Kind == ColumnKind.Text)
            {
                values.Add(cell.Text);
            }
            else if (cell.Text is not null)
            {
                throw new ArgumentException($"The number column '{column.Name}' was given a text.", nameof(row));
            }
        }

        return [.. values, .. _guardFields.Select(_ => (object)true)];
    }

    /// <summary>Reads <see cref="AllFields"/>.</summary>
    public ResultRow Read(DbDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetBoolean(2), ReadCells(row, _allColumns, LeadingFields));

    public Cell[] ReadCells(DbDataReader row, IReadOnlyList<int> columns, int firstField)
    {
        var cells = new Cell[columns.Count];
        var field = firstField;
        for (var at = 0; at < cells.Length; at++)
        {
            cells[at] = row.IsDBNull(field) ? Cell.Empty : CellOf(row.GetDouble(field));
            field++;
            if (revision.Columns[columns[at]].Kind == ColumnKind.Text)
            {
                if (!row.IsDBNull(field))
                {
                    cells[at] = Cell.Of(row.GetString(field));
                }

                field++;
            }
        }

        return cells;
    }

    private static Cell CellOf(double stored) => Math.Abs(stored) == Unbounded.StandIn ? Cell.Beyond(stored) : Cell.Of(stored);

    private static bool IsText(string field) => field[0] == 't';

    private static string[] FieldsOf(Column column, int index) =>
        column.Kind == ColumnKind.Text ? [NumberField(index), TextField(index)] : [NumberField(index)];
}
