using Parquet;
using PlateSweep.Storage.Formats;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Tests;

public sealed class ParquetTests
{
    private static readonly Column[] Columns =
    [
        new("point", ColumnKind.Integer, ColumnRole.Identity),
        new("layup", ColumnKind.Text, ColumnRole.Parameter),
        new("Ncr", ColumnKind.Number, ColumnRole.Output),
    ];

    [Theory]
    [InlineData(0, 0)]
    [InlineData(200_000, 2)]
    public async Task Cells_come_back_with_their_types_across_row_groups(int count, int groups)
    {
        Cell[] layups = [Cell.Of("=[±45]s"), Cell.Empty, Cell.Of(0.1), Cell.Of("")];
        var rows = Enumerable.Range(0, count)
            .Select(point => (Cell[])[Cell.Of(point), layups[point % 4], point % 3 == 0 ? Cell.Empty : Cell.Of(Math.PI / point)])
            .ToList();
        using var file = new MemoryStream();
        ParquetFormat.Write(new Sheet(Columns, rows), file);

        await using var reader = await ParquetReader.CreateAsync(file);
        var fields = reader.Schema.DataFields;
        var read = new List<(long?, string?, double?)>();
        Assert.Equal(Columns.Select(column => column.Name), fields.Select(field => field.Name));
        Assert.Equal(groups, reader.RowGroupCount);
        for (var index = 0; index < groups; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var points = new long?[group.RowCount];
            var texts = new string?[group.RowCount];
            var loads = new double?[group.RowCount];
            await group.ReadAsync<long>(fields[0], points);
            await group.ReadAsync(fields[1], texts);
            await group.ReadAsync<double>(fields[2], loads);
            read.AddRange(points.Zip(texts, loads));
        }

        Assert.Equal(rows.Select(row => ((long?)row[0].Number, row[1].IsEmpty ? null : row[1].ToString(), row[2].Number)), read);
    }
}
