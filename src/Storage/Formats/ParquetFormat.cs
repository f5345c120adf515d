using Parquet;
using Parquet.Schema;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Formats;

/// <summary>Apache Parquet, with a null for an empty cell. A number in a text column is written as its digits.</summary>
public static class ParquetFormat
{
    /// <summary>One row group is held in memory at a time.</summary>
    private const int CellsPerGroup = 1 << 19;

    public static void Write(Sheet sheet, Stream stream)
    {
        var groupRows = CellsPerGroup / sheet.Columns.Count;
        List<ColumnBuffer> columns = [.. sheet.Columns.Select(ColumnBuffer.For)];
        using var rows = sheet.Rows.GetEnumerator();

        // The library has only asynchronous calls. Waiting for each keeps the store's blocking reads on the caller's thread.
        var buffered = Buffer(rows, columns, groupRows);
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        var writer = ParquetWriter.CreateAsync(schema, stream).GetAwaiter().GetResult();
        while (buffered > 0)
        {
            using (var group = writer.CreateRowGroup())
            {
                columns.ForEach(column => column.Flush(group));
            }

            buffered = buffered < groupRows ? 0 : Buffer(rows, columns, groupRows);
        }

        // Only this writes the footer, so a file that broke off cannot be taken for a whole one.
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        stream.Flush();
    }

    /// <summary>Adds up to this many rows to the buffers, and says how many there were.</summary>
    private static int Buffer(IEnumerator<IReadOnlyList<Cell>> rows, List<ColumnBuffer> columns, int most)
    {
        var count = 0;
        while (count < most && rows.MoveNext())
        {
            for (var position = 0; position < columns.Count; position++)
            {
                columns[position].Add(rows.Current[position]);
            }

            count++;
        }

        return count;
    }

    private sealed record ColumnBuffer(DataField Field, Action<Cell> Add, Action<ParquetRowGroupWriter> Flush)
    {
        public static ColumnBuffer For(Column column) => column.Kind switch
        {
            ColumnKind.Integer =>
                Of(column, cell => (long?)cell.Number, (group, field, all) => group.WriteAsync<long>(field, all)),
            ColumnKind.Number => Of(column, cell => cell.Number, (group, field, all) => group.WriteAsync<double>(field, all)),
            _ => Of(column, cell => cell.IsEmpty ? null : cell.ToString(), (group, field, all) => group.WriteAsync(field, all)),
        };

        private static ColumnBuffer Of<T>(
            Column column, Func<Cell, T> convert, Func<ParquetRowGroupWriter, DataField, T[], Task> write)
        {
            var field = new DataField(column.Name, typeof(T), isNullable: true);
            var values = new List<T>();
            return new ColumnBuffer(field, cell => values.Add(convert(cell)), group =>
            {
                write(group, field, [.. values]).GetAwaiter().GetResult();
                values.Clear();
            });
        }
    }
}
