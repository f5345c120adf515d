using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using static PlateSweep.Storage.Tests.Sample;

namespace PlateSweep.Storage.Tests;

public abstract class RowStoreTests(PostgresServer? server) : TestStore(server)
{
    private Revision Revision => field ??= Store.Revisions.Register(Draft());

    [Fact]
    public void Numbers_come_back_bit_for_bit()
    {
        double[] values = [0.1, -0.0, 1e300, double.Epsilon, 9007199254740993, double.NegativeInfinity, Math.PI];
        Write([.. values.Select((value, point) => Solved(point, value))]);
        Assert.Equal(
            values.Select(BitConverter.DoubleToInt64Bits),
            Read(new()).Select(row => BitConverter.DoubleToInt64Bits(row.Cells[3].Number ?? double.NaN)));
    }

    [Fact]
    public void A_text_column_tells_texts_from_numbers_and_empty_cells()
    {
        Cell[] cells = [Cell.Of("007"), Cell.Of(7), Cell.Empty, Cell.Of(""), Cell.Of("[±45]'s\"")];
        Write([.. cells.Select((cell, point) => Solved(point, 0, cell))]);
        Assert.Equal(cells, Read(new()).Select(row => row.Cells[1]));
    }

    [Fact]
    public void A_row_is_written_once_and_counted_once()
    {
        Write(Solved(0, 1), Failed(1, "no"));
        Write(Solved(0, 2), Solved(1, 2), Solved(2, 2));
        Assert.Equal([1, null, 2], Read(new()).Select(row => row.Cells[3].Number));
        Assert.Equal(new Tally(1000, Done: 3, Failed: 1, Copied: 0), Store.Revisions.TallyOf(Revision.Id));
        Assert.Equal([1L, 2], Store.Rows.Existing(Revision, [1, 2, 3]).Order());
    }

    [Fact]
    public void Writers_that_race_for_the_same_points_leave_one_row_each()
    {
        Write(Solved(0, 0));
        Parallel.For(0, 12, batch => Write([.. Enumerable.Range(10 * batch, 30).Shuffle().Select(point => Solved(point, 0))]));
        Assert.Equal(Enumerable.Range(0, 140), Read(new()).Select(row => (int)row.Point));
        Assert.Equal(140, Store.Revisions.TallyOf(Revision.Id).Done);
    }

    [Fact]
    public void A_batch_with_a_bad_row_leaves_nothing()
    {
        Assert.ThrowsAny<ArgumentException>(() => Write(Solved(0, 1), Solved(1, 1) with { Cells = [] }));
        Assert.Empty(Read(new()));
        Assert.Equal(0, Store.Revisions.TallyOf(Revision.Id).Done);
    }

    [Theory]
    [InlineData(false, new long[] { 3, 1, 4, 2, 0 })]
    [InlineData(true, new long[] { 2, 1, 4, 3, 0 })]
    public void Sorting_keeps_ties_in_point_order_and_empty_cells_last(bool descending, long[] points)
    {
        Write(Solved(4, 9), Failed(0, "no"), Solved(1, 9), Solved(2, 10), Solved(3, -1));
        Assert.Equal(points, Read(new(Order: new(3, descending))).Select(row => row.Point));
        Assert.Equal(points[..2], Read(new(Order: new(3, descending), Top: 2)).Select(row => row.Point));
    }

    [Fact]
    public void The_top_is_taken_after_the_filter()
    {
        Write([.. Enumerable.Range(0, 10).Select(point => Solved(point, point * point))]);
        var query = new RowQuery(RowFilter.Parse("order < 30", Columns), new RowOrder(3, Descending: true), Top: 2);
        Assert.Equal([5, 4], Read(query).Select(row => row.Point));
    }

    [Fact]
    public void A_later_revision_finds_the_solved_rows_of_its_own_study_by_hash()
    {
        Write(Solved(0, 42), Failed(1, "no"));
        var later = Store.Revisions.Register(Draft("second") with { Columns = Columns[..3] });
        var (hash, found) = Assert.Single(Store.Rows.Earlier(later, ["hash0", "hash0", "hash1", "hash2"]));
        Assert.Equal("hash0", hash);
        Assert.Equal(Columns, found.Columns);
        Assert.Equal(Solved(0, 42).Cells, found.Row.Cells);
        Assert.Empty(Store.Rows.Earlier(Store.Revisions.Register(Draft(name: "other")), ["hash0"]));
    }

    [Fact]
    public void Failures_are_grouped_by_reason_with_the_commonest_first()
    {
        Write(Failed(1, "rare"), Failed(5, "common"), Failed(3, "common"), Solved(0, 1));
        Assert.Equal([new("common", 2, 3), new("rare", 1, 1)], Store.Rows.Failures(Revision, top: 5));
    }

    [Fact]
    public void Texts_are_ordered_by_code_point_and_any_text_can_be_stored()
    {
        string[] texts = ["a", "B", "\U0001F600", "nul\0", "half\uD800", "é"];
        Write([.. texts.Select((text, point) => Solved(point, 0, Cell.Of(text)))]);
        Assert.Equal(
            ["B", "a", "half\uFFFD", "nul\uFFFD", "é", "\U0001F600"],
            Read(new(Order: new(1, Descending: false))).Select(row => row.Cells[1].Text));
    }

    [Theory]
    [InlineData(ColumnKind.Number, 900)]
    [InlineData(ColumnKind.Text, 225)]
    public void The_widest_row_that_is_allowed_fits(ColumnKind kind, int count)
    {
        var wide = Store.Revisions.Register(
            Draft() with { Columns = [.. Enumerable.Repeat(new Column("a", kind, ColumnRole.Output), count)] });
        Cell[] cells = [.. Enumerable.Range(0, count).Select(at => kind == ColumnKind.Text ? Cell.Of($"{at,60}") : Cell.Of(at))];
        Store.Rows.Write(wide, [new ResultRow(0, new string('f', 64), Failed: false, cells)], []);
        Assert.Equal(cells, Assert.Single(Store.Rows.Read(wide, new())).Cells);
    }

    [Fact]
    public void Deleting_a_study_leaves_nothing_of_it_and_all_of_the_others()
    {
        Write(Solved(0, 1));
        var other = Store.Revisions.Register(Draft(name: "other"));
        Store.Rows.Write(other, [], [Solved(0, 2)]);
        Store.Revisions.Register(Draft("second"));
        Store.Revisions.Delete(Store.Revisions.Of(Name));
        Assert.Equal(new Tally(1000, Done: 1, Failed: 0, Copied: 1), Assert.Single(Store.Revisions.Latest()).Tally);
        Assert.Single(Store.Rows.Read(other, new()));
        Assert.ThrowsAny<System.Data.Common.DbException>(() => Read(new()));

        var again = Store.Revisions.Register(Draft());
        Assert.Equal((1, 4), (again.Number, again.Id));
        Assert.Empty(Store.Rows.Earlier(again, ["hash0"]));
    }

    private void Write(params ResultRow[] rows) => Store.Rows.Write(Revision, rows, []);

    private List<ResultRow> Read(RowQuery query) => [.. Store.Rows.Read(Revision, query)];

    public sealed class OnSqlite() : RowStoreTests(null);

    public sealed class OnPostgres(PostgresServer server) : RowStoreTests(server);
}
