using PlateSweep.Silo.Web.Views;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Pages.Tests;

/// <summary>The charts' reductions, against plain queries of rows with random results.</summary>
public sealed class ReductionTests : IDisposable
{
    private static readonly Study Steered = Study.Parse(new StudySource("steered.yaml", """
        parameters: {T0: {from: -90, to: 90, count: 500}, T1: [0, 10, 40], t: [1, 2]}
        materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170, density: 1.6e-9}}
        laminate: {material: cfrp, ply_thickness: t, layup: "[<T0|T1>]"}
        geometry: {outline: {rectangle: {width: 100, height: 100}}}
        supports: [{edges: outline, type: clamped}]
        analyses: {vibration: {modes: 1}}
        """, [], new Dictionary<string, byte[]>()));

    private readonly ScratchFolder _folder = new();
    private readonly Store _store;
    private readonly Revision _revision;
    private readonly List<ResultRow> _rows;

    public ReductionTests()
    {
        _store = Store.OpenFolder(_folder.Path);
        _revision = _store.Revisions.Register(RevisionDraft.Of(Steered));
        var random = new Random(1);
        _rows = [.. Enumerable.Range(0, (int)Steered.PointCount)
            .Select(point => point % 7 == 0 ? Steered.Fail(point, "no") : Solve(point, random))];
        _store.Rows.Write(_revision, _rows, []);
    }

    private IEnumerable<ResultRow> Solved => _rows.Where(row => !row.Failed);

    [Theory]
    [InlineData("T0", true)]
    [InlineData("mass", false)]
    public void A_tile_has_the_best_and_the_count_of_the_rows_in_its_bin(string x, bool maximize)
    {
        var map = HeatMap.Of(Steered, Read(null, x, "T1", "frequency_1"), maximize, default);
        Assert.InRange(map.X.Places.Count, 64, 128);
        Assert.Equal([0.0, 10.0, 40.0], map.Y.Places);
        Assert.Equal(_rows.Count, map.Tiles.Sum(tile => tile.Rows) + map.LeftOut);
        Assert.All(map.Tiles, tile =>
        {
            var low = Assert.IsType<double>(map.X.Places[tile.X]);
            var inside = _rows.FindAll(
                row => At(row, x) >= low && At(row, x) < low + map.X.Width && At(row, "T1").Equals(map.Y.Places[tile.Y]));
            var best = inside.MaxBy(row => At(row, "frequency_1") * (maximize ? 1 : -1));
            Assert.NotNull(best);
            Assert.Equal((inside.Count, best.Point, At(best, "frequency_1")), (tile.Rows, tile.Point, (double?)tile.Value));
        });
    }

    [Fact]
    public void A_filtered_map_keeps_the_sides_of_the_whole_study_and_straight_fibres_beat_any_radius()
    {
        var map = HeatMap.Of(Steered, Read("T1 == 10", "T1", "t", "steering_radius"), maximize: true, default);
        Assert.Equal([0.0, 10.0, 40.0], map.X.Places);
        Assert.Equal(
            [(1, 0, null, false), (1, 1, null, false)], map.Tiles.Select(tile => (tile.X, tile.Y, tile.Value, tile.Failed)));
    }

    [Fact]
    public void A_line_has_the_best_solved_row_at_each_place()
    {
        var chart = LineChart.Of(Read(null, "T1", "frequency_1", "t"), maximize: false, isLogarithmic: false, default);
        var expected = Solved.GroupBy(row => (At(row, "t"), At(row, "T1")))
            .Select(rows => (rows.Key, rows.Min(row => At(row, "frequency_1"))));
        var drawn = chart.Lines.SelectMany(
            line => line.Marks.Select(mark => (((double?)line.Key[0], (double?)mark.X), (double?)mark.Y)));
        Assert.Equal(expected.Order(), drawn.Order());
    }

    [Fact]
    public void Rows_that_no_line_shows_are_counted()
    {
        var chart = LineChart.Of(Read(null, "T1", "frequency_1", "T0"), maximize: true, isLogarithmic: true, default);
        Assert.Equal(24, chart.Lines.Count);
        Assert.Equal(Solved.Count(), chart.LeftOut + chart.Lines.SelectMany(line => line.Marks).Sum(mark => mark.Rows));
    }

    [Fact]
    public void A_sample_keeps_the_extremes_and_its_front_is_that_of_all_rows()
    {
        var rows = Read(null, "mass", "frequency_1");
        var sample = RowSample.Of(rows, 50, default).WithFront(rows, [.. rows.Read(default, "min:mass,max:frequency_1")], 50);
        Assert.Equal(Solved.Count(), sample.Total);
        Assert.InRange(sample.Rows.Count, 50, 54);
        foreach (var (index, name) in ((string[])["mass", "frequency_1"]).Index())
        {
            Assert.Equal(Solved.Min(row => At(row, name)), sample.Rows.Min(row => (double?)row.Cells[index]));
            Assert.Equal(Solved.Max(row => At(row, name)), sample.Rows.Max(row => (double?)row.Cells[index]));
        }

        var designs = Solved.Select(row => (row.Point, Mass: At(row, "mass"), Pitch: At(row, "frequency_1")))
            .OrderBy(row => row.Mass).ToList();
        var front = designs.Where(row => !designs.Exists(other => other.Mass < row.Mass && other.Pitch > row.Pitch));
        Assert.Equal(front.Select(row => row.Point), sample.Front.Select(row => row.Point));
    }

    [Fact]
    public void A_glance_at_a_large_study_spreads_over_all_of_it_and_obeys_the_filter()
    {
        var source = Steered.Source with { FileName = "large.yaml", Overrides = [new("t", "{from: 1, to: 2, count: 50}")] };
        var large = Study.Parse(source);
        var revision = _store.Revisions.Register(RevisionDraft.Of(large));
        _store.Rows.Write(revision, [.. Enumerable.Range(0, 1500).Select(point => large.Fail(point, "no"))], []);
        var rows = new ChartRows(_store, revision, "T1 > 0", ["t", "T1"]) { IsGlance = true }.Read(default).ToList();

        // Two thirds of the rows pass, and 20 000 of the 75 000 points are looked at.
        Assert.InRange(rows.Count, 260, 274);
        Assert.Equal([10, 40], rows.Select(row => row.Cells[1].Number).Distinct().Order());
        Assert.InRange(rows.Select(row => row.Cells[0]).Distinct().Count(), 48, 50);
    }

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    private ChartRows Read(string? where, params string[] columns) => new(_store, _revision, where, columns);

    private double? At(ResultRow row, string column) => row.Cells[_revision.IndexOf(column)].Number;

    private ResultRow Solve(int point, Random random)
    {
        Cell[] cells = [.. Steered.Fail(point, "").Cells];
        cells[_revision.IndexOf("status")] = Cell.Of("ok");
        cells[_revision.IndexOf("mass")] = Cell.Of(random.NextDouble());
        cells[_revision.IndexOf("frequency_1")] = Cell.Of(random.NextDouble());
        cells[_revision.IndexOf("steering_radius")] = point % 11 == 0 ? Cell.Empty : Cell.Of(random.NextDouble());
        return new ResultRow(point, $"{point}", Failed: false, cells);
    }
}
