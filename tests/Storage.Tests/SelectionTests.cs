using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Tests;

public abstract class SelectionTests(PostgresServer? server) : TestStore(server)
{
    private static readonly Column[] Columns =
    [
        new("point", ColumnKind.Integer, ColumnRole.Identity),
        new("layup", ColumnKind.Text, ColumnRole.Parameter),
        new("status", ColumnKind.Text, ColumnRole.Status),
        new("a", ColumnKind.Number, ColumnRole.Output),
        new("b", ColumnKind.Number, ColumnRole.Output),
        new("wild", ColumnKind.Number, ColumnRole.Output),
        new("steering_radius", ColumnKind.Number, ColumnRole.Result),
    ];

    private static readonly List<ResultRow> Rows = RandomRows();

    private Revision Revision => field ??= Fill();

    [Fact]
    public void The_database_keeps_the_rows_that_the_formula_does()
    {
        var random = new Random(1);
        var inSql = 0;
        for (var trial = 0; trial < 600; trial++)
        {
            var formula = RandomFormulas.Condition(random, depth: 1 + trial % 4);
            var filter = RowFilter.Parse(formula, Columns);
            Assert.Equal(
                (formula, Outcome(() => Rows.Where(row => filter.Matches(row.Cells)))),
                (formula, Outcome(() => Store.Rows.Read(Revision, Selection.Parse(Columns, formula).Query))));
            inSql += IsInSql(formula) ? 1 : 0;
        }

        Assert.InRange(inSql, 300, 590);
    }

    [Theory]
    [InlineData("status == 'ok' and (a > 1 or not b <= 2)", true)]
    [InlineData("a / b > 0.5 and sqrt(a^2 + b^2) < max(a, b, 3) * pi", true)]
    [InlineData("steering_radius * 2 > 5 and wild > 0", true)]
    [InlineData("layup == \"'; DROP TABLE revisions; --\"", true)]
    [InlineData("b / a > 1", false)]
    [InlineData("wild * wild > 1", false)]
    [InlineData("sin(a) > 0", false)]
    public void The_database_filters_unless_it_might_answer_otherwise(string formula, bool isInSql) =>
        Assert.Equal(isInSql, IsInSql(formula));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Straight_fibres_have_the_largest_radius_and_failed_points_none(bool descending)
    {
        var solved = Rows.Where(row => !row.Failed).OrderBy(row => (descending ? -1 : 1) * Score(row, 6));
        Assert.Equal(
            solved.Concat(Rows.Where(row => row.Failed)).Select(row => row.Point),
            Points(Selection.Parse(Columns, sort: "steering_radius", descending: descending)));
    }

    [Theory]
    [InlineData("min:a", "1")]
    [InlineData("max:point,max:b", "a < 3")]
    [InlineData("max:steering_radius,min:point", "point > 6")]
    [InlineData("min:a,max:b,max:steering_radius,min:point", "exp(a) > 1")]
    public void The_front_has_the_filtered_rows_that_no_other_beats(string pareto, string where)
    {
        var selection = Selection.Parse(Columns, where, pareto: pareto);
        var scored = Rows.Where(row => !row.Failed && RowFilter.Parse(where, Columns).Matches(row.Cells))
            .Select(row => (row.Point, Scores: selection.Query.Pareto.Select(
                goal => Score(row, goal.Column) * (goal.Descending ? 1 : -1))))
            .Where(row => !row.Scores.Any(double.IsNaN)).ToList();
        var front = scored.FindAll(row => !scored.Any(other =>
            other.Scores.Zip(row.Scores).All(pair => pair.First >= pair.Second) && !other.Scores.SequenceEqual(row.Scores)));
        Assert.NotEmpty(front);
        Assert.Equal(front.Select(row => row.Point), Points(selection));
    }

    [Fact]
    public void A_filter_of_other_columns_reads_cells_by_their_positions()
    {
        Column[] renamed = [.. Columns[..3], Columns[3] with { Name = "b" }, Columns[4] with { Name = "a" }, .. Columns[5..]];
        var rows = Store.Rows.Read(Revision, new RowQuery(RowFilter.Parse("b < 0", renamed)));
        Assert.Equal(Points(Selection.Parse(Columns, "a < 0")), rows.Select(row => row.Point));
    }

    [Fact]
    public void A_reader_keeps_its_rows_while_others_are_written()
    {
        using var reader = Store.Rows.Select(Revision, Selection.Parse(Columns)).Rows.GetEnumerator();
        Assert.True(reader.MoveNext());
        Store.Rows.Write(Revision, [Rows[0] with { Point = 999, Hash = "late" }], []);
        Assert.Equal(Rows.Count - 1, Enumerable.Range(0, 1000).Count(_ => reader.MoveNext()));
        Assert.Equal(Rows.Count + 1, Points(Selection.Parse(Columns)).Count());
    }

    private static double Score(ResultRow row, int column) =>
        row.Cells[column].Number ?? (column == 6 ? double.PositiveInfinity : double.NaN);

    private static string Outcome(Func<IEnumerable<ResultRow>> rows)
    {
        try
        {
            return string.Join(' ', rows().Select(row => row.Point));
        }
        catch (StudyException)
        {
            return "undefined";
        }
    }

    private static List<ResultRow> RandomRows()
    {
        var random = new Random(2);
        Cell Any(params double[] values) => random.Next(5) == 0 ? Cell.Empty : Cell.Of(values[random.Next(values.Length)]);
        return [.. Enumerable.Range(0, 120).Select(point => new ResultRow(point, $"hash{point}", point % 9 == 4,
        [
            Cell.Of(point),
            random.Next(2) == 0 ? Any(2, 0.1, 0, -0.0) : Cell.Of(random.GetItems(["2", "2.0", "ok", "OK", ""], 1)[0]),
            Cell.Of(point % 9 == 4 ? "failed" : "ok"),
            Any(0, -0.0, 1, 2, -2, 0.1 + 0.2, 3),
            Any(0.1, 0.3, 1, 2, 3, 1e-7),
            Any(1e300, -1e-300, double.PositiveInfinity, 2),
            point % 9 == 4 ? Cell.Empty : Any(2, 3, 500),
        ]))];
    }

    private bool IsInSql(string formula) =>
        new RowSearch((Database)Store.DataSource, Revision, Selection.Parse(Columns, formula).Query).IsFilteredInDatabase;

    private IEnumerable<long> Points(Selection selection) => Store.Rows.Read(Revision, selection.Query).Select(row => row.Point);

    private Revision Fill()
    {
        var revision = Store.Revisions.Register(Sample.Draft() with { Columns = Columns, Objective = null });
        Store.Rows.Write(revision, Rows, []);
        return revision;
    }

    public sealed class OnSqlite() : SelectionTests(null);

    public sealed class OnPostgres(PostgresServer server) : SelectionTests(server);
}
