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
        int Fill()
        {
            var count = 0;
            for (; count < groupRows && rows.MoveNext(); count++)
            {
                for (var position = 0; position < columns.Count; position++)
                {
                    columns[position].Add(rows.Current[position]);
                }
            }

            return count;
        }

        // The library has only asynchronous calls. Waiting for each keeps the store's blocking reads on the caller's thread.
        var filled = Fill();
        var writer = ParquetWriter.CreateAsync(new ParquetSchema(columns.Select(column => column.Field)), stream)
            .GetAwaiter().GetResult();
        for (; filled > 0; filled = filled < groupRows ? 0 : Fill())
        {
            using var group = writer.CreateRowGroup();
            columns.ForEach(column => column.Empty(group));
        }

        // Only this writes the footer, so a file that broke off cannot be taken for a whole one.
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        stream.Flush();
    }

    private sealed record ColumnBuffer(DataField Field, Action<Cell> Add, Action<ParquetRowGroupWriter> Empty)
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
            var (field, values) = (new DataField(column.Name, typeof(T), isNullable: true), new List<T>());
            return new ColumnBuffer(field, cell => values.Add(convert(cell)), group =>
            {
                write(group, field, [.. values]).GetAwaiter().GetResult();
                values.Clear();
            });
        }
    }
}
