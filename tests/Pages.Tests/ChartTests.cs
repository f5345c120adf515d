using System.Text.Json;
using PlateSweep.Silo.Charts;
using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Kinds;
using PlateSweep.Studies;

namespace PlateSweep.Pages.Tests;

/// <summary>The chart model, against plain queries of rows whose results are made up.</summary>
public sealed class ChartTests
{
    private const string Long = "T0: {from: -90, to: 90, count: 500}, T1: [0, 10, 40], t: [1, 2]";
    private const string Short = "T0: [0, 20, 40], T1: [0, 10, 40], t: [1, 2]";

    public static TheoryData<string> Kinds => [.. ChartKinds.All.Select(kind => kind.Name)];

    [Theory]
    [InlineData("T0", true)]
    [InlineData("mass", false)]
    public void A_tile_has_the_best_and_the_count_of_the_rows_in_it(string x, bool maximize)
    {
        using var study = Random(Long);
        var chart = study.Chart("heatmap", new() { X = x, Y = "T1", Color = "frequency_1", MaximizeColor = maximize });
        var cells = Assert.IsType<CellLayer>(chart.Layers[0]);
        Assert.Equal(["0", "10", "40"], Labels(chart.Y));
        Assert.Equal(study.Solved.Count(), cells.Marks.Sum(tile => tile.Rows));
        var rowsByTile = study.Solved.ToLookup(row => (cells.Across.IndexAt(study.At(row, x)), study.At(row, "T1")));
        Assert.All(cells.Marks, tile =>
        {
            var inside = rowsByTile[(cells.Across.IndexAt(tile.X), tile.Cells[1].Number ?? 0)].ToList();
            var best = inside.OrderBy(row => study.At(row, "frequency_1") * (maximize ? -1 : 1)).First();
            Assert.Equal((inside.Count, best.Point, study.At(best, "frequency_1")), (tile.Rows, tile.Point, tile.Color));
        });

        var bestOfAll = study.Solved.OrderBy(row => study.At(row, "frequency_1") * (maximize ? -1 : 1)).First();
        Assert.Equal(bestOfAll.Point, Assert.Single(Symbols(chart, Symbol.Ring)).Point);
        Assert.Contains(chart.Notes, note => note.Point == bestOfAll.Point);
    }

    [Theory]
    [InlineData(1000, 1000, 1000)]
    [InlineData(1001, 500, 1000)]
    public void A_side_has_a_tile_for_each_of_a_thousand_values_and_bins_for_more(int values, int fewest, int most)
    {
        using var study = Random($"T0: {{from: 0, to: 90, count: {values}}}, T1: [0, 10], t: 1");
        foreach (var limits in (ChartLimits[])[ChartLimits.Page, ChartLimits.Picture])
        {
            var chart = study.Chart("heatmap", new(), limits: limits);
            Assert.InRange(Assert.IsType<CellLayer>(chart.Layers[0]).Across.Count, fewest, most);
            Assert.Equal(values > 1000, Text(chart).Contains("Close values share a tile."));
        }
    }

    [Fact]
    public void A_map_spans_the_whole_study_from_its_first_row_within_the_budget_of_its_medium()
    {
        using var study = Random("T0: {from: 0, to: 90, count: 300}, T1: {from: 0, to: 90, count: 300}, t: 1", points: 2);
        var page = Assert.IsType<CellLayer>(study.Chart("heatmap", new()).Layers[0]);
        var picture = Assert.IsType<CellLayer>(study.Chart("heatmap", new(), limits: ChartLimits.Picture).Layers[0]);
        Assert.InRange(page.Across.Count * page.Up.Count, ChartLimits.Page.Tiles / 4, ChartLimits.Page.Tiles);
        Assert.Equal((300, 300), (picture.Across.Count, picture.Up.Count));
    }

    [Fact]
    public void A_filtered_map_spans_the_rows_that_pass()
    {
        using var study = Random(Short);
        var chart = study.Chart("heatmap", new(), where: "T1 > 0");
        Assert.Equal(["10", "40"], Labels(chart.Y));
        Assert.StartsWith("12 points where T1 > 0;", Text(chart));
    }

    [Fact]
    public void The_points_of_a_sample_share_tiles()
    {
        using var study = Random("T0: {min: 0, max: 90}, T1: {min: 0, max: 90}, t: 1", "sampling: {sobol: 512}");
        var chart = study.Chart("heatmap", new());
        var cells = Assert.IsType<CellLayer>(chart.Layers[0]);
        Assert.InRange(cells.Across.Count * cells.Up.Count, 512 / 4, 512 / 2);
        Assert.Equal(study.Solved.Count(), cells.Marks.Sum(tile => tile.Rows));

        // The ring is at the best row's own values, and not in the middle of its tile.
        var ring = Assert.Single(Symbols(chart, Symbol.Ring));
        Assert.Equal((ring.Cells[0].Number, ring.Cells[1].Number), (ring.X, ring.Y));
    }

    [Fact]
    public void Values_that_differ_by_round_off_can_be_the_sides_of_a_map()
    {
        using var study = new StoredStudy("T0: {from: 0, to: 90, count: 60}, T1: 0, t: 1");
        study.Fill(row => [("mass", 1 + row.Point * Math.ScaleB(1, -52)), ("score", row.Point), ("frequency_1", 1)]);
        var cells = Assert.IsType<CellLayer>(study.Chart("heatmap", new() { X = "mass", Y = "score" }).Layers[0]);
        Assert.Equal(1, cells.Across.Count);
        Assert.Equal(60, cells.Marks.Sum(tile => tile.Rows));
    }

    [Fact]
    public void A_map_marks_failures_and_cells_without_a_bound_and_keeps_the_numbers_beside_them()
    {
        using var study = new StoredStudy("T0: [0, 1], T1: [0, 1], t: [1, 2]");

        // Both rows of the first tile fail, and one row of the last has straight fibres.
        study.Fill(row => row.Point < 2 ? null : [("steering_radius", row.Point == 7 ? null : row.Point)]);
        var chart = study.Chart("heatmap", new() { Color = "steering_radius" });
        Assert.Equal([3, 5, 6], Assert.IsType<CellLayer>(chart.Layers[0]).Marks.Select(tile => tile.Color).Order());
        Assert.Equal(0, Assert.Single(Symbols(chart, Symbol.Cross)).Point);
        Assert.Equal(7, Assert.Single(Symbols(chart, Symbol.Circle)).Point);
        Assert.StartsWith("8 points; 1 with straight fibres not shown to scale; 2 without a value.", Text(chart));
        Assert.Contains("The largest finite steering_radius is 6, at T0 = 1, T1 = 1", Text(chart));
        Assert.Contains("A grey dot marks straight fibres.", Text(chart));
    }

    [Fact]
    public void A_line_has_the_best_solved_row_at_each_place()
    {
        using var study = Random(Long);
        var chart = study.Chart("lines", new() { X = "T1", Y = "frequency_1", Series = ["t"], MaximizeY = false });
        var expected = study.Solved.GroupBy(row => ($"t = {study.At(row, "t")}", study.At(row, "T1")))
            .Select(rows => (rows.Key, rows.Min(row => study.At(row, "frequency_1"))));
        var drawn = Lines(chart).SelectMany(line => line.Paths[0].Select(mark => ((line.Name ?? "", mark.X), mark.Y)));
        Assert.Equal(expected.Order(), drawn.Order());
        Assert.Contains("Each mark is the smallest frequency_1 at its T1.", Text(chart));
    }

    [Fact]
    public void The_parameter_across_is_not_a_series_too()
    {
        using var study = Random(Short);
        var lines = Lines(study.Chart("lines", new() { X = "t" }));
        Assert.Equal(9, lines.Count);
        Assert.Contains(lines, line => line.Name == "T0 = 20, T1 = 10");
    }

    [Theory]
    [InlineData("T0")]
    [InlineData("T0,T1")]
    public void Twenty_eight_lines_look_different_and_the_rows_of_further_ones_are_counted(string series)
    {
        using var study = Random(Long);
        var chart = study.Chart("lines", new() { X = "t", Series = series.Split(',') });
        var lines = Lines(chart);
        Assert.Equal(28, lines.DistinctBy(line => line.Style).Count());
        var leftOut = study.Solved.Count() - lines.SelectMany(line => line.Paths[0]).Sum(mark => mark.Rows);
        Assert.Contains($"{leftOut:N0} left out for lack of room", Text(chart));
    }

    [Fact]
    public void A_long_line_keeps_its_peaks_and_its_troughs()
    {
        using var study = Random(Long);
        var line = Assert.Single(Lines(study.Chart("lines", new() { X = "point", Series = [] }, limits: ChartLimits.Picture)));
        var values = study.Solved.Select(row => study.At(row, "frequency_1")).ToList();
        Assert.InRange(line.Paths[0].Count, 1000, ChartLimits.MarksOnLine);
        Assert.Equal((values.Min(), values.Max()), (line.Paths[0].Min(mark => mark.Y), line.Paths[0].Max(mark => mark.Y)));
    }

    /// <summary>Here t stands for a cell size, so the finest model is at the small end of the axis.</summary>
    [Fact]
    public void Convergence_compares_each_line_with_its_own_model_of_the_most_unknowns()
    {
        using var study = Converging();
        var chart = study.Chart("convergence", new() { X = "t", Y = "frequency_1", Series = ["T0"] });
        Assert.Equal("relative difference of frequency_1 from the finest model", chart.Y.Title);
        Assert.Equal((AxisScale.Logarithmic, AxisScale.Logarithmic), (chart.X.Scale, chart.Y.Scale));
        Assert.Equal(2, Lines(chart).Count);
        Assert.All(Lines(chart), line =>
        {
            Assert.Equal([10, 100], line.Paths[0].Select(mark => Math.Round(Math.Pow(10, mark.X), 9)));
            Assert.Equal([0.009, 0.099], line.Paths[0].Select(mark => Math.Round(Math.Pow(10, mark.Y), 9)));
        });
    }

    [Theory]
    [InlineData("own_error", false)]
    [InlineData("mass", true)]
    public void Convergence_shows_an_error_as_it_is_and_any_other_column_when_asked(string y, bool showsValues)
    {
        using var study = Converging();
        var chart = study.Chart("convergence", new() { X = "t", Y = y, Series = [], ShowsValues = showsValues });
        Assert.Equal(y, chart.Y.Title);
        Assert.Equal([0, 2, 4], Assert.Single(Lines(chart)).Paths[0].Select(mark => Math.Round(mark.Y, 9)));
    }

    [Fact]
    public void A_chart_with_nothing_to_draw_says_why()
    {
        using var study = Converging();
        string Refusal(string kind, ChartRequest request, string? where = null) =>
            Assert.Throws<EmptyChartException>(() => study.Chart(kind, request, where)).Message;

        Assert.Contains("cannot converge", Refusal("convergence", new() { X = "t", Y = "T0", Series = ["T0"] }));
        Assert.Contains("No row passes the filter", Refusal("scatter", new(), "t < 0"));
        Assert.Contains("No row of 6 has values of t and score", Refusal("lines", new() { X = "t", Y = "score" }));
        Assert.Contains("two axes", Refusal("parallel", new() { Axes = ["t"] }));
        var unknown = Assert.Throws<StudyException>(() => study.Chart("lines", new() { Y = "mas" }));
        Assert.StartsWith("--y: there is no column 'mas'", unknown.Message);
    }

    [Fact]
    public void A_scatter_keeps_the_extremes_and_its_front_is_that_of_all_rows()
    {
        using var study = Random(Long);
        var chart = study.Chart("scatter", new() { X = "mass", Y = "frequency_1" });
        var dots = Assert.IsType<PointLayer>(chart.Layers[0]).Marks;
        var designs = study.Solved.Select(row => (row.Point, X: study.At(row, "mass"), Y: study.At(row, "frequency_1"))).ToList();
        Assert.InRange(dots.Count, ChartLimits.Dots, designs.Count - 1);
        Assert.Equal((designs.Min(row => row.X), designs.Max(row => row.X)), (dots.Min(dot => dot.X), dots.Max(dot => dot.X)));
        Assert.Equal((designs.Min(row => row.Y), designs.Max(row => row.Y)), (dots.Min(dot => dot.Y), dots.Max(dot => dot.Y)));

        var front = designs.Where(row => !designs.Exists(other => other.X < row.X && other.Y > row.Y)).OrderBy(row => row.X);
        var steps = Assert.Single(Lines(chart));
        Assert.Equal(front.Select(row => row.Point), steps.Paths[0].Select(mark => mark.Point));
        Assert.Equal($"Pareto front of {front.Count()}: smallest mass, largest frequency_1", steps.Name);
    }

    [Fact]
    public void A_picture_of_a_scatter_has_a_dot_near_every_row()
    {
        using var study = Random("T0: {from: -90, to: 90, count: 2000}, T1: [0, 10], t: 1");
        var chart = study.Chart("scatter", new() { X = "mass", Y = "frequency_1" }, limits: ChartLimits.Picture);
        var dots = Assert.IsType<PointLayer>(chart.Layers[0]).Marks;

        // The values lie between 0 and 1, and a square of the grid and a bin together are narrower than this.
        const double Near = 0.01;
        Assert.All(study.Solved.Select(row => (X: study.At(row, "mass"), Y: study.At(row, "frequency_1"))), row =>
            Assert.Contains(dots, dot => Math.Abs(dot.X - row.X) < Near && Math.Abs(dot.Y - row.Y) < Near));
    }

    [Fact]
    public void An_output_has_a_front_once_its_best_end_is_chosen()
    {
        using var study = Random(Short);
        var request = new ChartRequest { X = "mass", Y = "score" };
        Assert.Empty(Lines(study.Chart("scatter", request)));
        Assert.EndsWith("smallest score", Assert.Single(Lines(study.Chart("scatter", request with { MaximizeY = false }))).Name);
    }

    [Fact]
    public void Straight_fibres_stand_beyond_every_radius_and_begin_the_front()
    {
        using var study = new StoredStudy("T0: [0, 1, 2, 3], T1: 0, t: 1");
        study.Fill(row => [("steering_radius", row.Point == 3 ? null : Math.Pow(10, row.Point)), ("frequency_1", 9 - row.Point)]);
        var chart = study.Chart("scatter", new() { X = "steering_radius", Y = "frequency_1" });
        var front = Assert.Single(Lines(chart)).Paths[0];
        Assert.Equal([3, 2, 1, 0], front.Select(mark => mark.Point));
        Assert.Equal(AxisScale.Logarithmic, chart.X.Scale);
        Assert.Equal(new Tick(front[0].X, "straight"), chart.X.Ticks?[^1]);
        Assert.InRange(front[0].X, 2.1, chart.X.To);
        Assert.Contains("1 with straight fibres not shown to scale", Text(chart));
    }

    [Fact]
    public void Parallel_coordinates_put_a_sample_of_the_rows_between_the_ends_of_each_axis()
    {
        using var study = Random(Long);
        var chart = study.Chart("parallel", new() { Axes = ["T1", "mass"] });
        var paths = Lines(chart).SelectMany(line => line.Paths).ToList();
        Assert.InRange(paths.Count, ChartLimits.ParallelLines, ChartLimits.ParallelLines + 6);
        Assert.Equal([0, 0.25, 1], paths.Select(path => path[0].Y).Distinct().Order());
        Assert.Equal((0, 1), (paths.Min(path => path[1].Y), paths.Max(path => path[1].Y)));
    }

    [Fact]
    public void A_preview_spreads_over_all_of_a_large_study_and_obeys_the_filter()
    {
        const string Large = "T0: {from: -90, to: 90, count: 500}, T1: [0, 10, 40], t: {from: 1, to: 2, count: 50}";
        using var study = Random(Large, points: 1500);
        var chart = study.Preview("scatter", new() { X = "t", Y = "T1", Color = "T0" }, "T1 > 0");
        var dots = Assert.IsType<PointLayer>(chart.Layers[0]).Marks;

        // Two thirds of the rows pass, and 20 000 of the 75 000 points are looked at.
        Assert.InRange(dots.Count, 260, 274);
        Assert.Equal([10, 40], dots.Select(dot => dot.Y).Distinct().Order());
        Assert.InRange(dots.Select(dot => dot.X).Distinct().Count(), 48, 50);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Within_both_budgets_a_page_and_a_picture_get_the_same_chart(string kind)
    {
        using var study = Random("T0: {from: 0, to: 90, count: 300}, T1: [0, 10, 40], t: [1, 2]");
        Assert.Equal(
            JsonSerializer.Serialize(study.Chart(kind, new(), limits: ChartLimits.Picture)),
            JsonSerializer.Serialize(study.Chart(kind, new(), limits: ChartLimits.Page)));
    }

    /// <summary>Every seventh point fails, and every eleventh has straight fibres.</summary>
    private static StoredStudy Random(string parameters, string more = "", int? points = null)
    {
        var random = new Random(1);
        (string, double?)[] Results(long point) =>
        [
            ("unknowns", 100 + point),
            ("mass", random.NextDouble()),
            ("frequency_1", random.NextDouble()),
            ("score", random.NextDouble()),
            ("steering_radius", point % 11 == 0 ? null : random.NextDouble()),
        ];
        return new StoredStudy(parameters, more).Fill(row => row.Point % 7 == 0 ? null : Results(row.Point), points);
    }

    /// <summary>The frequency has another limit on each line, and the error and the mass are t squared.</summary>
    private static StoredStudy Converging()
    {
        var study = new StoredStudy("T0: [1, 2], T1: 0, t: [1, 10, 100]");
        return study.Fill(row =>
        {
            var t = study.At(row, "t");
            var frequency = study.At(row, "T0") * (1 + (t - 1) / 1000);
            return [("unknowns", 1000 / t), ("frequency_1", frequency), ("own_error", t * t), ("mass", t * t)];
        });
    }

    private static List<LineLayer> Lines(Chart chart) => [.. chart.Layers.OfType<LineLayer>()];

    private static IEnumerable<Mark> Symbols(Chart chart, Symbol symbol) =>
        chart.Layers.OfType<PointLayer>().Where(layer => layer.Style.Symbol == symbol).SelectMany(layer => layer.Marks);

    private static IEnumerable<string>? Labels(Axis axis) => axis.Ticks?.Select(tick => tick.Label);

    private static string Text(Chart chart) => string.Join(' ', chart.Notes.Select(note => note.Text));
}
